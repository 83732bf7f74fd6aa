// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LINEAR_FIT_H
#define INDOOR_CHANNEL_LINEAR_FIT_H

#include "training.h"

namespace ns3::indoorchannel
{

/// A fitted sum of terms.
struct LinearFit
{
    Values coefficients; //!< one for each term; 0 for a term that the offsets explain
    Values gains;        //!< of every reading
};

/// \return the best sum of the terms, each of which has a value for every reading
LinearFit FitLinear(const Training& training, const std::vector<Values>& terms);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LINEAR_FIT_H
