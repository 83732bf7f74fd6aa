// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FURTHER_LOSSES_H
#define INDOOR_CHANNEL_FURTHER_LOSSES_H

#include "ns3/propagation-loss-model.h"
#include "ns3/spectrum-propagation-loss-model.h"

namespace ns3::indoorchannel
{

/**
 * Looks at loss models that a script applies beside the building's, which is the whole channel.
 * A second fading model gets a warning.
 *
 * \param first of a chain; may be null
 * \throws IndoorChannelError if one counts the loss over the distance, or the building, again
 */
void CheckFurtherLosses(Ptr<PropagationLossModel> first);

/// The same check, for a chain of spectrum loss models.
void CheckFurtherLosses(Ptr<SpectrumPropagationLossModel> first);

/// \return the model that was chained to this one, or null
Ptr<SpectrumPropagationLossModel> GetNextLoss(const SpectrumPropagationLossModel& model);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FURTHER_LOSSES_H
