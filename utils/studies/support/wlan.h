// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_WLAN_H
#define INDOOR_CHANNEL_STUDY_WLAN_H

#include "wlan-site.h"
#include "wlan-traffic.h"

#include "ns3/antenna-diversity.h"
#include "ns3/net-device-container.h"

namespace ns3
{
class WifiPhyHelper;
}

namespace ns3::indoorstudy
{

/**
 * One simulation of access points and stations. Its random streams are fixed, so simulations of one
 * RngRun differ only in what their arguments change. Only one may exist at a time.
 */
class Wlan
{
  public:
    /**
     * \param options complete ones
     * \param site the building, for stations that walk about
     * \param layout the nodes
     * \param indoor creates the channel
     */
    Wlan(const WlanOptions& options,
         const WlanSite& site,
         const WlanLayout& layout,
         const IndoorChannelHelper& indoor);

    /// The same on any Yans channel.
    Wlan(const WlanOptions& options,
         const WlanSite& site,
         const WlanLayout& layout,
         Ptr<YansWifiChannel> channel);

    Wlan(const Wlan&) = delete;
    Wlan& operator=(const Wlan&) = delete;

    /// Destroys the simulation.
    ~Wlan();

    /// \return the access points' devices, then the stations'
    const NetDeviceContainer& GetDevices() const;

    /**
     * \param indoor the helper that created the channel
     * \param scheme one that ParseSchemes accepts
     * \return the combiners, in the order of GetDevices
     */
    std::vector<Ptr<AntennaDiversity>> InstallDiversity(const IndoorChannelHelper& indoor,
                                                        const std::string& scheme) const;

    /// Runs the simulation. \return what it measured
    WlanResult Run();

  private:
    /// Creates the nodes, their devices and their traffic.
    void Build(const WlanSite& site, const WlanLayout& layout, WifiPhyHelper& phy);

    WlanOptions m_options;        //!< the scenario
    NetDeviceContainer m_devices; //!< the access points', then the stations'
    WlanTraffic m_traffic;        //!< between them
};

/// \return ns-3's log-distance loss with Nakagami fading, both at their defaults
Ptr<YansWifiChannel> CreateNakagamiChannel();

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_WLAN_H
