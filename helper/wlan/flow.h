// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FLOW_H
#define INDOOR_CHANNEL_FLOW_H

#include "backlog.h"

#include "ns3/node.h"
#include "ns3/nstime.h"
#include "ns3/simulator.h"
#include "ns3/wifi-net-device.h"
#include "ns3/wifi-tx-vector.h"

#include <memory>
#include <vector>

namespace ns3::indoorchannel
{

/// What all the flows of a simulation have in common.
struct TrafficSettings
{
    /// When the measured traffic starts, s. Before that the stations join their networks.
    static constexpr double START = 1;

    /// The length of the intervals in which packets are counted, s.
    static constexpr double INTERVAL = 0.1;

    bool tcp{false};
    bool down{true};
    bool up{false};
    double seconds{1};
    int packetSize{1500}; //!< bytes, with the IP header
    int headerBytes{0};   //!< of those, how many do not count as throughput; not for TCP
    double warmUp{0.04};  //!< s for which saturated flows run before they are measured
};

/// How much one flow offers.
struct FlowLoad
{
    double mbps{0};        //!< 0 for all that its link carries
    bool isCeiling{false}; //!< whether that is a limit of the host, and no demand
    double airtime{2e-3};  //!< s that it keeps queued; see Backlog
    bool fairQueue{false}; //!< whether a steady flow drops what exceeds that
};

/// What became of a flow's packets in the measured time.
struct FlowTally
{
    std::vector<uint32_t> offered;   //!< in each interval, by the time of sending
    std::vector<uint32_t> delivered; //!< by the time of delivery
    double packets{0};               //!< delivered
    double bits{0};                  //!< of their payloads
    double lost{0};                  //!< packets that were dropped, or that TCP sent again
    double framed{0};                //!< packets in data frames sent to their end, retries included
    double delay{0};                 //!< s, summed over the packets delivered
    double rate{0};                  //!< bit/s of the PHY, likewise
    double streams{0};               //!< likewise
};

/// The packets in one direction between an access point and a station.
class Flow
{
  public:
    Flow(Ptr<NetDevice> from,
         Ptr<NetDevice> to,
         const TrafficSettings& settings,
         const FlowLoad& load);
    virtual ~Flow() = default;

    /**
     * Schedules its packets.
     *
     * \param phase a uniform draw, from 0 to 1
     * \param round s in which all flows get a turn on the air
     */
    virtual void Start(double phase, double round) = 0;

    /// Takes delivery of a datagram from its sender.
    virtual void Receive(const Packet& /* packet */)
    {
    }

    /// \param packets in a data frame that begins now \param end when it does
    void NotifyFrame(const WifiTxVector& txVector, std::size_t packets, const Time& end);

    const FlowTally& GetTally() const
    {
        return m_tally;
    }

    const Ptr<NetDevice> from;
    const Ptr<NetDevice> to;

  protected:
    /// Calls a method of the flow in its sender's context.
    template <typename Method, typename Self>
    void Schedule(double seconds, Method method, Self* self) const
    {
        Simulator::ScheduleWithContext(from->GetNode()->GetId(), Seconds(seconds), method, self);
    }

    bool IsMeasuring() const;
    void CountOffer();
    void CountDelivery(int payloadBytes, const Time& sent);

    const TrafficSettings m_settings;
    const FlowLoad m_load;
    Backlog m_backlog;
    FlowTally m_tally;

  private:
    std::size_t GetInterval() const;

    const Time m_start{Seconds(TrafficSettings::START)};
    double m_rate{0}; //!< bit/s of the last frame
    double m_streams{0};
};

/// Set aside for experiments. Datagrams need no IP stack, as the air cannot tell them from UDP.
constexpr uint16_t DATAGRAM_ETHER_TYPE = 0x88b5;

/// Sends a few datagrams that no flow counts, by which block acknowledgement is set up.
void SendOpeningBurst(Ptr<NetDevice> from, Ptr<NetDevice> to, int packetSize);

std::unique_ptr<Flow> MakeDatagramFlow(Ptr<NetDevice> from,
                                       Ptr<NetDevice> to,
                                       const TrafficSettings& settings,
                                       const FlowLoad& load);

/// Gives the two nodes an IP stack, if they have none.
std::unique_ptr<Flow> MakeTcpFlow(Ptr<NetDevice> from,
                                  Ptr<NetDevice> to,
                                  const TrafficSettings& settings,
                                  const FlowLoad& load);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FLOW_H
