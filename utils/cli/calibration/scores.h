// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_SCORES_H
#define INDOOR_CHANNEL_SCORES_H

#include "../report.h"
#include "survey.h"
#include "training.h"

#include "ns3/floor-plan.h"

#include <optional>

namespace ns3::indoorchannel
{

/// Which area a fit must not see, if any.
using HeldOut = std::optional<std::size_t>;

/// \return the survey as a fit sees it, with an offset for each sender
Training GetTraining(const Survey& survey, HeldOut heldOut = std::nullopt);

/// A calibration's gains of all the readings, in dB.
struct Calibration
{
    Training training; //!< what it saw, with the wild readings discounted
    Values materials;  //!< traced with its materials
    Values corrected;  //!< with its correction too
};

/// The ray tracer's gains of a survey's readings, in dB.
struct TracedGains
{
    Values given;                   //!< on the plan as it came
    Calibration whole;              //!< fitted to the whole survey
    std::vector<Calibration> folds; //!< fitted without each area in turn
};

/// A model's levels of the readings that are scored: neither wild nor at the noise floor.
struct Comparison
{
    std::string model; //!< its name
    Values measured;   //!< dBm
    Values predicted;  //!< dBm

    /// \return dB; the standard deviation of the error, or NaN if there is no reading
    double GetDeviation() const;
};

/// \return the exponent of the distance law that fits the survey best
double FitExponent(const Survey& survey);

/**
 * Reports the errors of the tracer and of fitted log-distance and multi-wall models, those on
 * unseen areas first.
 *
 * \return the comparisons with an offset for each sender, cross-validated if there are folds
 */
std::vector<Comparison> ReportScores(Report& report,
                                     const Survey& survey,
                                     const FloorPlan& plan,
                                     const TracedGains& traced);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SCORES_H
