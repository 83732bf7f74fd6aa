// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SHORTLIST_H
#define INDOOR_CHANNEL_SHORTLIST_H

#include "../../helper/wlan/network-plan.h"

namespace ns3::indoorchannel
{

/// Places for all the new access points.
using Layout = std::vector<Vector>;

/**
 * \param mbps of each station
 * \param loads what each asks for, or 0. One that gets it is as well off as any.
 * \return the mean of the worst quarter
 */
double GetWorstQuarter(std::vector<double> mbps, const std::vector<double>& loads);

/// \return the rows, and then a copy of the access point at each place, on a channel to be chosen
std::vector<DeviceRow> AddCopies(std::vector<DeviceRow> rows,
                                 const DeviceRow& ap,
                                 const Layout& layout);

/**
 * \param spacing m; 0 for about a hundred places
 * \return a grid on each storey that has a station, as high above its floor as the access point is
 */
std::vector<Vector> ListPlaces(const FloorPlan& plan,
                               const std::vector<DeviceRow>& rows,
                               const DeviceRow& ap,
                               double spacing);

/// Judges layouts without simulating: each station gets its speed test's share of its access point.
class Shortlist
{
  public:
    /// \param ap what the new ones are copies of
    Shortlist(const SiteSpecificPropagationLossModel& model,
              const std::vector<DeviceRow>& rows,
              const DeviceRow& ap,
              std::vector<Vector> places,
              const TrafficSettings& traffic);

    /// \return the best layouts of so many places that are unlike each other, by a beam search
    std::vector<Layout> Choose(std::size_t added, std::size_t finalists) const;

  private:
    /// What an access point offers a station.
    struct Offer
    {
        std::size_t ap; //!< those of the table count first, and then the places
        double rssiDbm;
        double mbps; //!< alone
    };

    /// \param chosen indices of places
    double Judge(const std::vector<std::size_t>& chosen) const;

    std::vector<Vector> m_places;
    std::vector<double> m_loads;              //!< by station
    std::vector<Offer> m_present;             //!< by station
    std::vector<std::vector<Offer>> m_offers; //!< by place and station; the present if no better
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SHORTLIST_H
