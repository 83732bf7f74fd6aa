// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRAINING_H
#define INDOOR_CHANNEL_TRAINING_H

#include <cstddef>
#include <vector>

namespace ns3::indoorchannel
{

/// A number for each reading, or for each parameter.
using Values = std::vector<double>;

/// What a fit may see.
struct Training
{
    Values levels;                   //!< of every reading
    std::vector<std::size_t> groups; //!< which offset each has
    std::vector<bool> used;          //!< whether each may be seen

    /// \return each group's best offset; a group with no reading in use takes the common one
    Values FitOffsets(const Values& gains) const;

    /// \return every reading's gain plus its group's offset
    Values Predict(const Values& gains) const;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_TRAINING_H
