// SPDX-License-Identifier: GPL-2.0-only

#include "correction-field.h"

#include "../floor-plan/calibrated-plan.h"
#include "../floor-plan/survey-correction.h"
#include "../support/taper.h"
#include "../support/warn-once.h"

#include <algorithm>
#include <cmath>

namespace ns3::indoorchannel
{

namespace
{

using Position = CorrectionField::Position;

/// m from a station. Its own antennas are within the first; residuals decorrelate by the second.
constexpr Taper FROM_STATION{0.25, 2};

/// m above or below a grid. The next storey's devices are beyond it.
constexpr Taper FROM_GRID{0.5, 2};

/// The higher frequency over the lower. A band is within the first, and the next band beyond both.
constexpr Taper FROM_FREQUENCY{BAND_RATIO, 1.6};

/// A difference from the plain model.
struct Change
{
    double gain{0};      //!< dB
    double deviation{0}; //!< dB
};

/**
 * Blends changes by the odds of their weights, against odds of 1 for no change. One alone counts by
 * its weight, and one of weight 1 prevails over its neighbours.
 */
class Blend
{
  public:
    void Add(double weight, const Change& change)
    {
        const double odds = weight / std::max(1 - weight, 1e-12);
        m_sum.gain += odds * change.gain;
        m_sum.deviation += odds * change.deviation;
        m_odds += odds;
    }

    /// Adding the two ends' sums last keeps a link reciprocal to the bit.
    Change Get(const Blend& other) const
    {
        const double odds = 1 + (m_odds + other.m_odds);
        return {(m_sum.gain + other.m_sum.gain) / odds,
                (m_sum.deviation + other.m_sum.deviation) / odds};
    }

  private:
    Change m_sum;
    double m_odds{0};
};

/// Interpolates bilinearly. The nodes beyond the grid hold no change.
Change
Interpolate(const SurveyCorrection::Grid& grid, double plainDeviation, const Position& at)
{
    const double x = (at[0] - grid.origin.x) / grid.step;
    const double y = (at[1] - grid.origin.y) / grid.step;
    const std::size_t rows = grid.gains.size() / grid.columns;
    Change change;
    for (const double row : {std::floor(y), std::floor(y) + 1})
    {
        for (const double column : {std::floor(x), std::floor(x) + 1})
        {
            if (row >= 0 && row < static_cast<double>(rows) && column >= 0 &&
                column < static_cast<double>(grid.columns))
            {
                const std::size_t node =
                    static_cast<std::size_t>(row) * grid.columns + static_cast<std::size_t>(column);
                const double weight = (1 - std::abs(x - column)) * (1 - std::abs(y - row));
                change.gain += weight * grid.gains[node];
                change.deviation += weight * (grid.deviations[node] - plainDeviation);
            }
        }
    }
    return change;
}

/// \return the changes of the stations near one end, at the other end
Blend
BlendStations(const SurveyCorrection& correction,
              const Position& end,
              const Position& other,
              double frequency)
{
    Blend stations;
    for (const auto& station : correction.stations)
    {
        const Position& at = station.position;
        if (std::abs(end[0] - at[0]) >= FROM_STATION.none ||
            std::abs(end[1] - at[1]) >= FROM_STATION.none)
        {
            continue;
        }
        Blend grids;
        for (const auto& grid : station.grids)
        {
            grids.Add(FROM_GRID.At(std::abs(other[2] - grid.z)),
                      Interpolate(grid, correction.deviation, other));
        }
        const double ratio = GetRatio(frequency, station.frequency);
        stations.Add(FROM_STATION.At(std::hypot(end[0] - at[0], end[1] - at[1], end[2] - at[2])) *
                         FROM_FREQUENCY.At(ratio),
                     grids.Get({}));
    }
    return stations;
}

Change
GetChange(const SurveyCorrection& correction,
          const Position& a,
          const Position& b,
          double frequency)
{
    return BlendStations(correction, a, b, frequency)
        .Get(BlendStations(correction, b, a, frequency));
}

} // namespace

CorrectionField::CorrectionField(const FloorPlan& plan)
    : m_correction(plan.correction)
{
    if (m_correction && !m_correction->isKnownStale && WasEditedAfterCalibration(plan))
    {
        WarnOnce("edited plan " + m_correction->fingerprint, EDITED_AFTER_CALIBRATION);
    }
}

double
CorrectionField::GetGainDb(const Position& a, const Position& b, double frequency) const
{
    return m_correction ? GetChange(*m_correction, a, b, frequency).gain : 0;
}

double
CorrectionField::GetDeviationDb(const Position& a, const Position& b, double frequency) const
{
    return m_correction
               ? m_correction->deviation + GetChange(*m_correction, a, b, frequency).deviation
               : NAN;
}

} // namespace ns3::indoorchannel
