// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CORRECTION_FIELD_H
#define INDOOR_CHANNEL_CORRECTION_FIELD_H

#include "../floor-plan/floor-plan.h"

#include <array>
#include <memory>

namespace ns3::indoorchannel
{

/**
 * Applies a calibrated plan's correction to any link. It is continuous, the same in both
 * directions, and nothing away from the surveyed stations, places and frequencies.
 */
class CorrectionField
{
  public:
    using Position = std::array<double, 3>; //!< m

    explicit CorrectionField(const FloorPlan& plan);

    /// \return dB to add to a link's gain; exactly 0 if the plan has no correction
    double GetGainDb(const Position& a, const Position& b, double frequency) const;

    /// \return dB; the standard deviation of the local mean's error, or NaN without a correction
    double GetDeviationDb(const Position& a, const Position& b, double frequency) const;

  private:
    std::shared_ptr<const SurveyCorrection> m_correction;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CORRECTION_FIELD_H
