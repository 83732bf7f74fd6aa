// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_WLAN_H
#define INDOOR_CHANNEL_STUDY_WLAN_H

#include "../../../helper/wlan/wlan-network.h"
#include "wlan-site.h"

namespace ns3::indoorstudy
{

/// What one run measured. A figure that had nothing to count is NaN.
struct WlanResult
{
    /// The length of the intervals in which outage is judged, s.
    static constexpr double INTERVAL = indoorchannel::TrafficSettings::INTERVAL;

    double throughput{0};         //!< Mbit/s delivered, in all
    double frameErrorRate{0};     //!< data frames, retries included, that delivered no packet
    double delay{0};              //!< ms from a packet's sending to its delivery, on average
    double outage{0};             //!< intervals in which a station got under half its packets
    double fairness{0};           //!< Jain's index of the stations' throughputs
    std::vector<double> timeline; //!< Mbit/s in each interval
    std::vector<double> stations; //!< Mbit/s of each station
};

/// The module's WlanNetwork, set up as a study's options say.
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

    /**
     * \param indoor the helper that created the channel
     * \param scheme one that ParseSchemes accepts
     * \return the combiners of the access points, then of the stations
     */
    std::vector<Ptr<AntennaDiversity>> InstallDiversity(const IndoorChannelHelper& indoor,
                                                        const std::string& scheme) const;

    /// Runs the simulation. \return what it measured
    WlanResult Run();

  private:
    /// \param model that of an indoor channel, or null
    void Build(const WlanSite& site,
               const WlanLayout& layout,
               WifiPhyHelper& phy,
               Ptr<SiteSpecificPropagationLossModel> model);

    WlanOptions m_options;
    std::optional<indoorchannel::WlanNetwork> m_network;
};

/// \return ns-3's log-distance loss with Nakagami fading, both at their defaults
Ptr<YansWifiChannel> CreateNakagamiChannel();

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_WLAN_H
