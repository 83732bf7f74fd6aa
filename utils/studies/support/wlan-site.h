// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_STUDY_WLAN_SITE_H
#define INDOOR_CHANNEL_STUDY_WLAN_SITE_H

#include "wlan-options.h"

#include "ns3/floor-plan-position-allocator.h"
#include "ns3/indoor-channel-helper.h"

#include <vector>

namespace ns3::indoorstudy
{

/// Where the nodes of one run are.
struct WlanLayout
{
    /// A station.
    struct Station
    {
        Vector position;   //!< when the traffic starts
        std::size_t ap{0}; //!< whose network it joins
        Vector velocity{}; //!< from then on, unless it walks about
    };

    std::vector<Vector> aps;       //!< the access points
    std::vector<Station> stations; //!< of all networks
    double txPower{0};             //!< of every radio, dBm
};

/// A building with access points spread over it. None of that depends on RngRun.
class WlanSite
{
  public:
    /// \param options complete ones
    explicit WlanSite(const WlanOptions& options);

    /// \return the building
    const FloorPlan& GetFloorPlan() const;

    /// \return what places nodes in it
    Ptr<FloorPlanPositionAllocator> GetAllocator() const;

    /**
     * Surveys the floor, and lowers the power until three quarters of it have that local-mean SNR
     * from their best access point. DrawLayout then puts the stations where the SNR is near it.
     *
     * \param snr dB
     * \return the median SNR of the places kept, which differs if the building has no such places
     */
    double KeepWeakLinks(double snr);

    /// \return this RngRun's stations: anywhere, with the nearest access point, unless weak
    WlanLayout DrawLayout() const;

    /**
     * \param r the scattering factor, or -1 for the zones'
     * \return the channel with this RngRun's fading; the traced paths are kept between calls
     */
    IndoorChannelHelper DrawChannel(double r);

    /// \return the local-mean gain of each link in dB, at r = 0. Call DrawChannel after it.
    std::vector<double> GetMeanGains(const std::vector<IndoorLink>& links);

  private:
    /// A surveyed place.
    struct Place
    {
        WlanLayout::Station station; //!< with its best access point
        double gain;                 //!< from there, dB
    };

    /// Adds a batch of places from the allocator.
    void Survey(std::vector<Place>& places);

    WlanOptions m_options;                        //!< the scenario
    IndoorChannelHelper m_indoor;                 //!< the traced channel
    Ptr<FloorPlanPositionAllocator> m_allocator;  //!< of stations
    std::vector<Vector> m_aps;                    //!< the access points
    std::vector<WlanLayout::Station> m_weakLinks; //!< empty until KeepWeakLinks
    double m_txPower;                             //!< dBm
};

/**
 * Makes the k-th of a program's runs current. Different values of --RngRun share no run, and with
 * one run per program its number is RngRun itself.
 */
void SelectRun(uint64_t rngRun, int k, int runs);

} // namespace ns3::indoorstudy

#endif // INDOOR_CHANNEL_STUDY_WLAN_SITE_H
