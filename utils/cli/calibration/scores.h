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

/// \return the survey as a fit sees it, with one offset in all or one for each sender
Training GetTraining(const Survey& survey, bool eachSender, HeldOut heldOut = std::nullopt);

/// The ray tracer's gains of a survey's readings, in dB.
struct TracedGains
{
    Values given;              //!< on the plan as it came
    Values calibrated;         //!< fitted to the whole survey
    std::vector<Values> folds; //!< fitted without each area in turn
};

/// Reports the errors of the tracer and of fitted log-distance and multi-wall models.
void ReportScores(Report& report,
                  const Survey& survey,
                  const FloorPlan& plan,
                  const TracedGains& traced);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_SCORES_H
