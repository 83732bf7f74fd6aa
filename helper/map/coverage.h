// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_COVERAGE_H
#define INDOOR_CHANNEL_COVERAGE_H

#include "../indoor-map-helper.h"
#include "map-settings.h"

#include <functional>

namespace ns3::indoorchannel
{

/// The channel on a grid, from the best transmitter at each point.
struct Coverage
{
    /// What is known at the middle of a cell.
    struct Sample
    {
        Vector position;         //!< m
        std::size_t server{0};   //!< index of the transmitter
        double meanGain{0};      //!< 0 where no signal arrives
        double gain{0};          //!< at this instant
        double delaySpread{0};   //!< s
        double diversityGain{0}; //!< dB
        double uncertainty{0};   //!< dB; NaN unless the plan holds a survey
        double sinrDb{0};        //!< of the local means, at one antenna
        double rate{0};          //!< Mbit/s of the PHY
        double throughput{0};    //!< Mbit/s
    };

    PlanExtent area;                  //!< a whole number of cells
    double step{0};                   //!< m
    std::size_t columns{0};           //!< cells in a row
    std::vector<Sample> samples;      //!< row by row, upwards
    bool hasDiversity{false};         //!< whether that gain was computed
    bool hasWifi{false};              //!< whether the SINR, the rate and the throughput were
    std::vector<std::string> remarks; //!< on how
};

/// What a map's colours stand for.
struct Measure
{
    std::string label;
    std::string unit;
    std::function<double(const Coverage::Sample&)> value;
    bool lessIsBetter{false};

    /// \return whether the sample is as good as the threshold
    bool Meets(const Coverage::Sample& sample, double threshold) const;
};

Measure GetMeasure(const MapSettings& settings, IndoorMapHelper::Quantity quantity);

/// \return of the floor where one can stand, within the map, the share that meets the threshold
double GetShare(const MapSettings& settings, const Coverage& coverage, const Measure& measure);

/// Calls visit(index, state) for the link to each sample, with the receiver moved there.
void VisitStates(const SiteSpecificPropagationLossModel& model,
                 IndoorLink link,
                 const std::vector<Coverage::Sample>& samples,
                 const std::function<void(std::size_t, const IndoorLinkState&)>& visit);

/// \return the map; the diversity gain costs some hundred times as much as the rest
Coverage ComputeCoverage(const MapSettings& settings, IndoorMapHelper::Quantity quantity);

/// \return CSV with a row for each point
std::string TabulateCoverage(const MapSettings& settings, const Coverage& coverage);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_COVERAGE_H
