// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PATH_BUNDLE_H
#define INDOOR_CHANNEL_PATH_BUNDLE_H

#include "../fading/phase-sums.h"
#include "../raytracing/search/path.h"
#include "link.h"

namespace ns3::indoorchannel
{

/// A path, between the true positions of a link's ends.
struct Impulse
{
    double length; //!< m
    std::complex<double> amplitude;
};

/// Which way a path travels at its two ends, as unit vectors.
struct Directions
{
    tracer::Vec3 departure;
    tracer::Vec3 arrival;
};

/// Paths that were traced between two points, and can follow ends that are near those points.
class PathBundle
{
  public:
    PathBundle() = default;

    /// \param traced the link whose paths will be added
    /// \param expected how many there will be, at most
    PathBundle(const Link& traced, std::size_t expected);

    /// \param path from the upper end to the lower
    void Add(const tracer::Path& path);

    /// Adds one of another bundle's paths, with only what GetMeanEnvelope needs of it.
    void AddArrival(const PathBundle& other, std::size_t index);

    /// \param impulses gets each path, unless it is null
    PathSum Sum(const Link& link, std::vector<Impulse>* impulses) const;

    /// Appends each path's directions, in the order of Sum's impulses.
    void GetDirections(std::vector<Directions>& directions) const;

    /**
     * \param otherPower of further paths, none of which stays in step with another
     * \return the envelope of all, averaged over 5 x 5 wavelengths round the lower end
     */
    double GetMeanEnvelope(double otherPower) const;

    double GetPower() const
    {
        return m_power;
    }

    std::size_t GetBytes() const
    {
        return m_blocks.capacity() * sizeof(PathBlock);
    }

    /// See Archive.
    template <typename Archive>
    void Serialize(Archive& archive)
    {
        archive(m_upper, m_lower, m_wavelength, m_blocks, m_count, m_power);
    }

  private:
    tracer::Vec3 m_upper{0, 0, 0};
    tracer::Vec3 m_lower{0, 0, 0};
    double m_wavelength{0};
    std::vector<PathBlock> m_blocks;
    std::size_t m_count{0};
    double m_power{0};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PATH_BUNDLE_H
