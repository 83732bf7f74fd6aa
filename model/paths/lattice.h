// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_LATTICE_H
#define INDOOR_CHANNEL_LATTICE_H

#include "../raytracing/search/scene.h"
#include "link-paths.h"

namespace ns3::indoorchannel
{

/**
 * The points that links are traced between: the middles of squares, at rounded heights. Squares are
 * centred on the multiples of their side, which are the coordinates that people type. A position
 * near a border takes the squares on both sides, with weights that change smoothly.
 */
class Lattice
{
  public:
    /// How many squares lie along the side of those that share a search. It is odd, so that both
    /// their middles and their borders coincide.
    static constexpr int SEARCH_SPAN = 5;
    static constexpr int WIDE_SPAN = 3 * SEARCH_SPAN;

    static constexpr double WIDEST_SEARCH = 2; //!< m, which is the largest CellSize

    /// The part of a square that can be reached from a cell, at one height.
    struct Square
    {
        tracer::Vec2 index; //!< its middle over the lattice's step
        double z;
        int cell;
        int span{1}; //!< its side over the step
    };

    /// A pair of squares, and its part in a cross-fade.
    struct Pair
    {
        std::array<Square, 2> squares; //!< the source's first
        float weight;
        bool reversed; //!< whether the source is the link's lower end
    };

    using Pairs = boost::container::static_vector<Pair, LinkPaths::MOST_TRACES>;

    /**
     * \param cellSize m, the side of the squares that share a search
     * \param wide whether squares three times as wide do, where they hold no heavy wall's corner
     */
    Lattice(double cellSize, bool wide)
        : m_step(cellSize / SEARCH_SPAN),
          m_wide(wide && cellSize * WIDE_SPAN / SEARCH_SPAN <= WIDEST_SEARCH)
    {
    }

    /// \param cells that hold the link's upper and lower end
    /// \return the pairs of squares whose traces make a link, the heaviest first
    Pairs Surround(const tracer::Layout& layout, const Link& link, std::array<int, 2> cells) const;

    /// \return the square as seen from the cell of its middle, unless a wall hides that
    Square Settle(const tracer::Layout& layout, Square square) const;

    /// \return the square, round a settled one, that shares a search
    Square Widen(const tracer::Scene& scene, const Square& square) const;

    /// \return where a square is traced: the centroid of its part in its cell
    tracer::Spot GetSpot(const tracer::Layout& layout, const Square& square) const;

    /// \return the middle of a widened square, or of the one of SEARCH_SPAN that holds it
    tracer::Vec2 GetSearchMiddle(const Square& square) const;

    /// \return m along each axis from a square's middle to the farthest position that uses it
    double GetReach() const;

    /// \return m, the side of that square
    double GetSearchSide(const Square& square) const
    {
        return m_step * std::max(square.span, SEARCH_SPAN);
    }

  private:
    double m_step; //!< m
    bool m_wide;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_LATTICE_H
