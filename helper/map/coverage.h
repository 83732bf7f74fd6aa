// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_COVERAGE_H
#define INDOOR_CHANNEL_COVERAGE_H

#include "map-settings.h"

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
    };

    PlanExtent area;             //!< a whole number of cells
    double step{0};              //!< m
    std::size_t columns{0};      //!< cells in a row
    std::vector<Sample> samples; //!< row by row, upwards
    bool hasDiversity{false};    //!< whether that gain was computed
};

/// \return the map; the diversity gain costs some hundred times as much as the rest
Coverage ComputeCoverage(const MapSettings& settings, bool withDiversity);

/// \return CSV with a row for each point
std::string TabulateCoverage(const MapSettings& settings, const Coverage& coverage);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_COVERAGE_H
