// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_GROUND_H
#define INDOOR_CHANNEL_TRACER_GROUND_H

#include "surface.h"

namespace ns3::tracer
{

/// \return the reflection of flat, medium dry ground at a frequency in Hz
CoefficientTable MakeGroundReflection(double frequency);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_GROUND_H
