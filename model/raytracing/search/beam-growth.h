// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_BEAM_GROWTH_H
#define INDOOR_CHANNEL_TRACER_BEAM_GROWTH_H

#include "../geometry/beam.h"
#include "scene.h"

#include <functional>

namespace ns3::tracer
{

/// Takes the beams that have crossed the same number of portals. Parents count from the first beam.
using TakeGeneration = std::function<void(const std::vector<Beam>&)>;

/**
 * Traces a source's beams for any receiver. Weak ones face a RussianRoulette.
 *
 * \param limits its minGain is for isotropic antennas
 */
void GrowBeams(const Scene& scene,
               const Limits& limits,
               const Spot& source,
               Illumination light,
               const TakeGeneration& take);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_BEAM_GROWTH_H
