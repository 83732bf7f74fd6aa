// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WLAN_NETWORK_H
#define INDOOR_CHANNEL_WLAN_NETWORK_H

#include "../../model/wifi/access/phy-access.h"
#include "../internal/install-radio.h"
#include "flow.h"

#include "ns3/mobility-model.h"
#include "ns3/net-device-container.h"

#include <map>

namespace ns3::indoorchannel
{

/// An access point or a station.
struct WlanNode
{
    std::string name;
    Vector position;
    std::optional<std::size_t> ap; //!< a station's, among the nodes; it comes before the station
    OperatingChannel channel;
    std::optional<RadioSetup> radio; //!< none for ns-3's own
    std::optional<Combining> combining;
    FlowLoad load;                        //!< a station's, in each direction
    Ptr<MobilityModel> mobility;          //!< null if it stands still
    std::optional<IndoorAntenna> antenna; //!< none for the loss model's
    double bearing{0};                    //!< rad from x, of the row of its antennas

    /// \param usual for want of its own \return those of its radio
    std::vector<DiversityAntenna> GetAntennas(const IndoorAntenna& usual) const;
};

/**
 * One simulation of access points, stations and their traffic. Its random streams are fixed, so
 * simulations of one RngRun differ only in what their arguments change. Only one may exist at a
 * time.
 */
class WlanNetwork
{
  public:
    /**
     * \param wifi with the rate manager
     * \param phy with the channel
     * \param model that of an indoor channel, or null for one of ns-3's
     */
    WlanNetwork(const std::vector<WlanNode>& nodes,
                const TrafficSettings& traffic,
                WifiHelper& wifi,
                WifiPhyHelper& phy,
                Ptr<SiteSpecificPropagationLossModel> model);

    WlanNetwork(const WlanNetwork&) = delete;
    WlanNetwork& operator=(const WlanNetwork&) = delete;

    /// Destroys the simulation.
    ~WlanNetwork();

    /// \return in the order of the nodes
    const NetDeviceContainer& GetDevices() const
    {
        return m_devices;
    }

    /// \return for each station in turn, its downlink and then its uplink, of those that it has
    const std::vector<std::unique_ptr<Flow>>& GetFlows() const
    {
        return m_flows;
    }

    void Run();

  private:
    using Ends = std::pair<Mac48Address, Mac48Address>; //!< from, to

    void AddFlow(Ptr<NetDevice> from, Ptr<NetDevice> to, const FlowLoad& load);
    Flow* FindFlow(const Address& from, const Address& to) const;

    /// The sink of each PHY's PhyTxPsduBegin.
    static void NotifyTransmission(WlanNetwork* self,
                                   WifiPhyBand band,
                                   WifiConstPsduMap psdus,
                                   WifiTxVector txVector,
                                   double watts);

    /// Each node's handler of datagrams.
    void Receive(Ptr<NetDevice> device,
                 Ptr<const Packet> packet,
                 uint16_t protocol,
                 const Address& from,
                 const Address& to,
                 NetDevice::PacketType type);

    TrafficSettings m_traffic;
    NetDeviceContainer m_devices;
    std::vector<std::unique_ptr<Flow>> m_flows;
    std::map<Ends, Flow*> m_flowsByEnds;
    double m_round{0}; //!< s in which all flows get a turn on the air
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WLAN_NETWORK_H
