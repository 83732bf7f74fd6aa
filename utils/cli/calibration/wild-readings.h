// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_WILD_READINGS_H
#define INDOOR_CHANNEL_WILD_READINGS_H

#include "survey.h"
#include "training.h"

namespace ns3::indoorchannel
{

/// A reading is called wild, and is named, if it has less weight than this.
constexpr double WILD = 0.5;

/**
 * One step of reweighting for a redescending loss. A reading loses weight only if it is far from
 * both the model and its neighbours: where they agree, it is the plan that is wrong.
 *
 * \param training with an offset for each sender
 * \return the training with those weights, and with its scatter about the gains
 */
Training DiscountWild(const Survey& survey, Training training, const Values& gains);

/// Names the lines of the readings that the training has found wild.
void WarnOfWild(const Survey& survey, const Training& training, const Values& gains);

/// Warns if many readings share the weakest or the strongest level, as no real signal does.
void WarnOfClipping(const Survey& survey);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_WILD_READINGS_H
