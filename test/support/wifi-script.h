// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WIFI_SCRIPT_H
#define INDOOR_CHANNEL_WIFI_SCRIPT_H

#include "wifi-rig.h"

#include "ns3/wifi-net-device.h"

#include <memory>
#include <string>
#include <vector>

namespace ns3::indoortest
{

/// One simulation, set up through ns-3's helpers as a user's script is. PHYs start at 1 mW.
class WifiScript
{
  public:
    using Device = Ptr<WifiNetDevice>;

    static constexpr unsigned PACKET_BYTES = 1000;

    /// \param links the channel, or one in each band for multi-link devices
    WifiScript(const IndoorChannelHelper& indoor,
               Phy kind,
               const std::vector<WifiChannelSetup>& links);
    ~WifiScript();

    WifiScript(const WifiScript&) = delete;
    WifiScript& operator=(const WifiScript&) = delete;

    // These hold for the devices that are added afterwards.
    void SetRate(const std::string& mode);
    void SetPower(double dbm) const;
    void SetStreams(unsigned streams) const;
    void UseOfdma();
    void UseEmlsr();

    /// \return a node that stands still
    static Ptr<Node> At(const Vector& position);

    Device AddAccessPoint(Ptr<Node> node, const std::string& ssid = "net");
    Device AddStation(Ptr<Node> node, const std::string& ssid = "net");
    Device AddAdhoc(Ptr<Node> node);

    /// Gives the device antennas that a TapModel can tell apart. \return those of each PHY
    std::vector<Ptr<AntennaDiversity>> AddAntennas(const Device& device,
                                                   unsigned count,
                                                   TransmitAntenna rule) const;

    /// Offers packets at a rate in Mbit/s, from when the stations have associated.
    void Offer(const Device& from, const Device& to, double rate);

    /// Runs until the flows have settled, and then for so long. \return Mbit/s that arrived in that
    double Measure(Time duration);

    /// \return the bytes that have arrived at a device in Measure
    uint64_t GetArrived(const Device& device) const;

    WifiHelper wifi;
    WifiMacHelper mac;
    std::unique_ptr<WifiPhyHelper> phy;

  private:
    Device Install(Ptr<Node> node);

    bool Receive(Ptr<NetDevice> device, Ptr<const Packet> packet, uint16_t, const Address&);

    IndoorChannelHelper m_indoor;
    std::map<uint32_t, uint64_t> m_arrived; //!< bytes, by node
    unsigned m_flows{0};
};

/// \return data that nobody acknowledges, for a PHY to send past its MAC
Ptr<const WifiPsdu> MakePsdu(const NetDevice& from, const Address& to, unsigned bytes);

/// \return the frames of at least PACKET_BYTES that the PHY will receive intact from now on
std::shared_ptr<std::vector<std::pair<WifiTxVector, SignalNoiseDbm>>> WatchData(Ptr<WifiPhy> phy);

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_WIFI_SCRIPT_H
