// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CORRECTION_FIT_H
#define INDOOR_CHANNEL_CORRECTION_FIT_H

#include "../../../model/floor-plan/survey-correction.h"
#include "survey.h"
#include "training.h"

namespace ns3::indoorchannel
{

/**
 * Fits a Gaussian process to what the gains leave unexplained, and tabulates it. Each station's
 * correction has no mean over its readings, since that cannot be told from its transmit power.
 *
 * \param training with an offset for each sender
 * \param withDeviations whether to tabulate the uncertainty too, which is the slower part
 */
SurveyCorrection FitCorrection(const Survey& survey,
                               const Training& training,
                               const Values& gains,
                               bool withDeviations);

/// \return the gains with the correction, as a simulation applies it
Values ApplyCorrection(const SurveyCorrection& correction, const Survey& survey, Values gains);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_CORRECTION_FIT_H
