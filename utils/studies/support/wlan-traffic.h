// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_WLAN_TRAFFIC_H
#define INDOOR_CHANNEL_STUDY_WLAN_TRAFFIC_H

#include "backlog.h"
#include "wlan-options.h"

#include "ns3/mac48-address.h"
#include "ns3/net-device.h"
#include "ns3/random-variable-stream.h"
#include "ns3/wifi-phy-band.h"
#include "ns3/wifi-ppdu.h"
#include "ns3/wifi-tx-vector.h"

#include <map>
#include <utility>
#include <vector>

namespace ns3::indoorstudy
{

/// What one run measured. A figure that had nothing to count is NaN.
struct WlanResult
{
    /// The length of the intervals in which outage is judged, s.
    static constexpr double INTERVAL = 0.1;

    double throughput{0};         //!< Mbit/s delivered, in all
    double frameErrorRate{0};     //!< data frames, retries included, that delivered no packet
    double delay{0};              //!< ms from a packet's sending to its delivery, on average
    double outage{0};             //!< intervals in which a station got under half its packets
    double fairness{0};           //!< Jain's index of the stations' throughputs
    std::vector<double> timeline; //!< Mbit/s in each interval
    std::vector<double> stations; //!< Mbit/s of each station
};

/// Packets, at a constant rate or saturating, between access points and their stations, and their
/// fate.
class WlanTraffic
{
  public:
    /// When the measured traffic starts, s. Before that the stations join their networks.
    static constexpr double START = 1;

    /// \param options complete ones \param stream for the flows' phases
    WlanTraffic(const WlanOptions& options, int64_t stream);

    /// Counts what a device sends and receives.
    void Watch(Ptr<NetDevice> device);

    /// Schedules a station's flows.
    void Add(Ptr<NetDevice> ap, Ptr<NetDevice> station);

    /// \return the figures, once the simulation has run
    WlanResult GetResult() const;

  private:
    /// What a packet's payload starts with.
    struct Stamp
    {
        int64_t sent;    //!< time steps
        uint32_t flow;   //!< an index
        uint32_t number; //!< within a saturated flow; 0 before that starts
    };

    /// The packets in one direction.
    struct Flow
    {
        Ptr<NetDevice> from; //!< the sender
        Ptr<NetDevice> to;   //!< the addressee
        std::size_t station; //!< the index of the one that is a station
        Backlog backlog;     //!< if saturated
    };

    /// Packets of one station, in each interval.
    struct Counts
    {
        std::vector<uint32_t> offered;   //!< by the time of sending
        std::vector<uint32_t> delivered; //!< by the time of delivery
    };

    /// Hands a packet to a flow's sender.
    void Send(uint32_t flow, uint32_t number);

    /// Sends a packet, and schedules the next.
    void SendSteadily(uint32_t flow);

    /// Fills a saturated flow's backlog.
    void Refill(uint32_t flow);

    /// Starts a saturated flow, and from time to time restarts it if all its packets were lost.
    void KeepSaturated(uint32_t flow);

    /// Takes delivery of a packet.
    bool Receive(Ptr<NetDevice> device, Ptr<const Packet> packet, uint16_t, const Address&);

    /// Counts the data frames of a transmission.
    void CountFrames(WifiConstPsduMap psdus, WifiTxVector txVector, double power);

    /// \return the index of the current interval
    std::size_t GetInterval() const;

    WlanOptions m_options;                         //!< the scenario
    Time m_start;                                  //!< of the measured traffic
    Time m_end;                                    //!< likewise
    Time m_gap;                                    //!< between a flow's packets
    std::size_t m_intervals;                       //!< the last may be cut short
    WifiPhyBand m_band{WIFI_PHY_BAND_UNSPECIFIED}; //!< for the length of frames
    Ptr<UniformRandomVariable> m_phase;            //!< of a flow's first packet
    std::vector<Counts> m_stations;                //!< in the order added
    std::vector<Flow> m_flows;                     //!< likewise
    std::map<std::pair<Mac48Address, Mac48Address>, uint32_t> m_flowsByEnds; //!< from, to
    uint64_t m_frames{0}; //!< packets in data frames sent to their end
    Time m_delay;         //!< summed over the packets delivered
};

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_WLAN_TRAFFIC_H
