// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_BEAM_TREE_H
#define INDOOR_CHANNEL_TRACER_BEAM_TREE_H

#include "beam.h"
#include "scene.h"

#include <boost/range/iterator_range_core.hpp>

namespace ns3::tracer
{

/// The beams of one source, for any receiver. Weak ones are thinned out; see Thinning.
class BeamTree
{
  public:
    /// \param limits its minGain is for isotropic antennas
    BeamTree(const Scene& scene, const Limits& limits, const Spot& source, Illumination light);

    /// \return the beams, parents first
    const std::vector<Beam>& GetBeams() const
    {
        return m_beams;
    }

    /// \return the indices of the beams in a cell
    boost::iterator_range<const int*> GetBeamsIn(int cell) const
    {
        return {m_byCell.data() + m_cellStarts[cell], m_byCell.data() + m_cellStarts[cell + 1]};
    }

    std::size_t GetBytes() const
    {
        return m_beams.size() * sizeof(Beam) +
               (m_byCell.size() + m_cellStarts.size()) * sizeof(int);
    }

  private:
    std::vector<Beam> m_beams;
    std::vector<int> m_byCell;
    std::vector<int> m_cellStarts;
};

/// \return the beams of a BeamTree, without the index
std::vector<Beam> GrowBeams(const Scene& scene,
                            const Limits& limits,
                            const Spot& source,
                            Illumination light);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_BEAM_TREE_H
