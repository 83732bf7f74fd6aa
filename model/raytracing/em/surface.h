// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_SURFACE_H
#define INDOOR_CHANNEL_TRACER_SURFACE_H

#include "catalogue.h"
#include "field.h"
#include "layer-stack.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <vector>

namespace ns3::tracer
{

/// The s and p coefficients against the cosine of incidence, interpolated to within 0.1 %.
class CoefficientTable
{
  public:
    explicit CoefficientTable(const std::function<ComplexPair(double)>& coefficients);

    ComplexPair operator()(float cosine) const
    {
        const float place = std::min(cosine, 1.0F) * m_intervals;
        const int index = static_cast<int>(place);
        const ComplexPair low = m_values[index];
        return low + (m_values[index + 1] - low) * (place - static_cast<float>(index));
    }

    /// \return the largest power ratio of either polarisation between two cosines
    float GetMaxPower(double lowCosine = 0, double highCosine = 1) const;

    std::size_t GetBytes() const
    {
        return m_values.size() * sizeof(ComplexPair);
    }

  private:
    float m_intervals;
    std::vector<ComplexPair> m_values; //!< the last one twice, so that 1 needs no special case
};

/// What a construction does to a ray at one frequency, the phase of its thickness included.
struct Surface
{
    CoefficientTable reflection;
    CoefficientTable transmission;
    std::optional<CoefficientTable> shutTransmission{}; //!< of a door that is traced ajar
};

/// Indexed by SurfaceId.
using Surfaces = std::vector<Surface>;

std::vector<Layer> MakeLayers(const FloorPlan& plan,
                              const Catalogue::Entry& entry,
                              double frequency);

/// \return whether it is a wall that is given by its materials; a stated loss already holds all
bool CanScatter(const Catalogue::Entry& entry);

/**
 * \param wallPassage the share of its transmitted power that a wall which can scatter leaves a ray
 * \param relief of every wall, as for GetUnshadowedShare
 */
Surfaces MakeSurfaces(const FloorPlan& plan,
                      const Catalogue& catalogue,
                      double frequency,
                      double wallPassage = 1,
                      double relief = 0);

std::size_t GetBytes(const Surfaces& surfaces);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_SURFACE_H
