// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MATRIX_CHANNEL_MODEL_H
#define INDOOR_CHANNEL_MATRIX_CHANNEL_MODEL_H

#include "../propagation/site-specific-propagation-loss-model.h"

#include "ns3/matrix-based-channel-model.h"

namespace ns3::indoorchannel
{

/**
 * \param frequency Hz, the carrier
 * \return ns-3's own MIMO interface over the model's paths, each of which is a cluster
 * \throws IndoorChannelError before ns-3.37, whose interface is another
 */
Ptr<MatrixBasedChannelModel> CreateMatrixChannelModel(
    const Ptr<SiteSpecificPropagationLossModel>& model,
    double frequency);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_MATRIX_CHANNEL_MODEL_H
