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

    /// \return each group's weighted mean; a group with no weight takes the common one
    Values GetMeans(const Values& values) const;

    /// \return this, less the readings at the noise floor that the gains put below it
    Training Against(const Values& gains) const;

    /// \return each group's best offset
    Values FitOffsets(const Values& gains) const;

    /// \return every reading's gain plus its group's offset
    Values Predict(const Values& gains) const;
};

/// \return a - b
Values Subtract(Values a, const Values& b);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRAINING_H
