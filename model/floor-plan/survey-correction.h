// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SURVEY_CORRECTION_H
#define INDOOR_CHANNEL_SURVEY_CORRECTION_H

#include "floor-plan.h"

#include <array>
#include <cstddef>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * What a survey shows that the plan does not, as tables over the place of a link's other end. It
 * holds a fit's outcome and nothing of its method, so that a better method needs no new format.
 */
struct SurveyCorrection
{
    static constexpr double LARGEST = 200; //!< dB; bounds every gain and deviation

    /// A horizontal grid. Its values go along x, and then along y.
    struct Grid
    {
        FloorPlan::Point origin{};        //!< the first value's place
        double z{0};                      //!< m
        double step{1};                   //!< m
        std::size_t columns{0};           //!< values along x
        std::vector<double> gains{};      //!< dB
        std::vector<double> deviations{}; //!< dB; the standard deviation of the error that is left
        std::string name{};               //!< free text
    };

    /// A fixed end of the surveyed links.
    struct Station
    {
        std::string name{};               //!< free text
        std::array<double, 3> position{}; //!< m
        double frequency{0};              //!< Hz
        std::vector<Grid> grids{};        //!< one for each height that was surveyed
    };

    std::string name{};              //!< free text
    double deviation{0};             //!< dB; of the plain model's error, away from the data
    std::vector<Station> stations{}; //!< in any order
    std::string fingerprint{};       //!< of the plan that it was fitted to; empty if not known
    bool isKnownStale{false};        //!< whether the user has been told that the plan is another
};

/// The most that two frequencies of one band differ by, as a ratio: 5.15 and 5.895 GHz are within
/// it.
constexpr double BAND_RATIO = 1.15;

/// \return the higher frequency over the lower
inline double
GetRatio(double a, double b)
{
    return a > b ? a / b : b / a;
}

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SURVEY_CORRECTION_H
