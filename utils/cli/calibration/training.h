// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRAINING_H
#define INDOOR_CHANNEL_TRAINING_H

#include <cmath>
#include <cstddef>
#include <vector>

namespace ns3::indoorchannel
{

/// A number for each reading, or for each parameter.
using Values = std::vector<double>;

/// What a fit may see.
struct Training
{
    Values levels;                   //!< dBm; of every reading, and none below the noise floor
    std::vector<std::size_t> groups; //!< which offset each has
    Values weights;                  //!< from 1 to 0 for one that may not be seen
    double noiseFloor{-HUGE_VAL};    //!< dBm; a level at it only bounds the signal from above
    double scatter{0}; //!< dB of the levels about the model; with 0 those bounds are sharp

    /// \return each group's weighted mean; a group with no weight takes the common one
    Values GetMeans(const Values& values) const;

    /**
     * \return this with no noise floor. Near these gains, least squares on the levels and weights
     * that stand in for the readings at it finds the most likely fit (Tobin's censored regression).
     */
    Training Against(const Values& gains) const;

    /// \return this with the scatter that is most likely about the gains, if any level is a bound
    Training WithScatter(const Values& gains) const;

    /// \return each group's best offset
    Values FitOffsets(const Values& gains) const;

    /// \return every reading's gain plus its group's offset
    Values Predict(const Values& gains) const;
};

/// \return a - b
Values Subtract(Values a, const Values& b);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRAINING_H
