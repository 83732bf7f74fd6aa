// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PLAN_ERROR_H
#define INDOOR_CHANNEL_PLAN_ERROR_H

#include "correction-field.h"

#include <cstdint>

namespace ns3::indoorchannel
{

/**
 * One draw of how wrong a plan's local means may be. Over the draws, a link's error in dB is normal
 * with no mean. It is continuous, the same in both directions, and alike for links whose ends are
 * near each other's. doc/source/calibration.rst has the surveys that its constants come from.
 */
class PlanError
{
  public:
    using Position = CorrectionField::Position;

    /// \param seed picks the draw
    PlanError(const FloorPlan& plan, uint64_t seed);

    /// \return dB to add to a link's gain
    double GetGainDb(const Position& a, const Position& b, double frequency) const;

    /// \return dB; the standard deviation of that
    double GetDeviationDb(const Position& a, const Position& b, double frequency) const;

  private:
    static constexpr std::size_t WAVES = 32;

    struct Wave
    {
        Position vector; //!< rad/m
        double phase;    //!< rad

        double GetPhase(const Position& at) const
        {
            return phase + vector[0] * at[0] + vector[1] * at[1] + vector[2] * at[2];
        }
    };

    CorrectionField m_correction;
    double m_uncalibrated; //!< dB; the standard deviation without a survey

    /// Two that are multiplied, one at each end, and one that is added up over the ends.
    std::array<std::array<Wave, 3>, WAVES> m_waves{};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PLAN_ERROR_H
