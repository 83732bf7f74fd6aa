// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CALIBRATED_PLAN_H
#define INDOOR_CHANNEL_CALIBRATED_PLAN_H

// How to tell that a plan was calibrated, and that it has changed since.

#include "floor-plan.h"

#include <string>

namespace ns3::indoorchannel
{

constexpr const char* EDITED_AFTER_CALIBRATION =
    "the plan was edited after it was calibrated, so its survey_correction may no longer hold; "
    "calibrate it again, or delete that key";

/// \return whether it has a survey's correction, or a figure with more digits than people type
bool LooksCalibrated(const FloorPlan& plan);

/**
 * Plans keep it in their files, so it must stay the same in every release.
 *
 * \param plan one that passes FloorPlan::Check
 * \return a digest of all that shapes the channel but the correction; names and units are no part
 */
std::string GetFingerprint(const FloorPlan& plan);

/// \return whether its correction says that it was fitted to another plan
bool WasEditedAfterCalibration(const FloorPlan& plan);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CALIBRATED_PLAN_H
