// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PATH_SET_H
#define INDOOR_CHANNEL_PATH_SET_H

#include "../kernels/phase-sums.h"
#include "../raytracing/search/path.h"

#include <boost/container/small_vector.hpp>
#include <memory>

namespace ns3::indoorchannel
{

/// What the tracer found between two points.
struct Trace
{
    tracer::Vec3 source;
    tracer::Vec3 receiver;
    double wavelength; //!< m
    tracer::PathList list{};
    bool reported{false}; //!< whether a set keeps all of it, if it is recorded
};

/// The power of the paths that are not summed with their phases, by how late they arrive.
struct WeakPaths
{
    /// \return m by which each tap is longer than the straight line
    static const PerWeakTap<double>& GetExcessLengths();

    /// Shares a path's power between the two taps round it, which keeps the mean delay.
    void Add(double excessLength, double power);

    double GetPower() const;

    PerWeakTap<float> powers{};
};

class PathSet;

/// A path, between the true positions of a link's ends.
struct Impulse
{
    double length; //!< m
    std::complex<double> amplitude;
    float weight{1};             //!< of its trace in a cross-fade; the amplitude is without it
    bool reversed{false};        //!< whether it was traced from the link's lower end
    uint32_t id{0};              //!< as PathSet::Identify gives it
    uint32_t index{0};           //!< in the set
    const PathSet* set{nullptr}; //!< null for the line of sight, and for the random terms
    int scatterer{-1};           //!< the body whose own path it is, among those of a Modification
};

/// Which way a path travels at its two ends, as unit vectors.
struct Directions
{
    tracer::Vec3 departure;
    tracer::Vec3 arrival;
};

/// The paths of one trace, which can follow ends that are near the traced ones.
class PathSet
{
  public:
    using Moved = boost::container::small_vector<MovedBlock, 16>;

    /// A point where a path begins, turns or ends.
    struct Vertex
    {
        tracer::Vec2 point;
        float z;
        float distance; //!< m along the path
        bool turns;     //!< in the plan view, as it does not at a floor or a ceiling
    };

    /// A weak path whose power depends on doors, and so is not in GetWeak.
    struct WeakDoorPath
    {
        double excessLength; //!< as for WeakPaths
        double power;
        boost::container::small_vector<tracer::DoorHit, 2> doors;
    };

    /// Where the paths run, for what may stand in their way. It is empty unless they were recorded.
    struct Course
    {
        std::vector<Vertex> vertices; //!< of the coherent paths, one after another
        std::vector<float> powers;    //!< by path, the most that a boundary may give it
        std::vector<uint32_t> firsts; //!< by path, its first vertex; and then their number
        tracer::Vec2 low;             //!< a corner of the box round them
        tracer::Vec2 high;            //!< the opposite one
        float longest{0};             //!< m
        std::vector<std::pair<uint32_t, tracer::DoorHit>> doors; //!< by coherent path
        std::vector<WeakDoorPath> weakPaths;
    };

    PathSet() = default;

    /**
     * \param coherent by path, whether it keeps its phase. The others are weak, unless they are
     * shortlisted and so belong to another set.
     */
    PathSet(Trace trace, const std::vector<bool>& coherent);

    /// \return for each path, whether it is one of the strongest that can keep their phase
    static std::vector<bool> ChooseCoherent(const tracer::PathList& list, std::size_t most);

    /// \return a number that the same path has in any trace of a scene, wherever the ends stand
    static uint32_t Identify(const Trace& trace, const tracer::Path& path);

    /// \param moved gets the coherent paths between these ends
    /// \return the sums over them
    PathSum Move(const tracer::Vec3& source, const tracer::Vec3& receiver, Moved& moved) const;

    /// Appends the moved paths, with that weight and orientation.
    void List(const Moved& moved,
              float weight,
              bool reversed,
              std::vector<Impulse>& impulses) const;

    Directions GetDirections(std::size_t index) const;

    /// \return whether two sets of one link come from the same trace
    bool IsSameAs(const PathSet& other) const
    {
        return m_power == other.m_power && m_source == other.m_source &&
               m_receiver == other.m_receiver;
    }

    /// \return a coherent path's share of h, as it was traced
    std::complex<float> GetAmplitude(std::size_t index) const
    {
        const AmplitudeBlock& block = m_amplitudes[index / LANES];
        return {block.re[index % LANES], block.im[index % LANES]};
    }

    std::size_t CountCoherent() const
    {
        return m_ids.size();
    }

    std::size_t CountAll() const
    {
        return m_ids.size() + m_weakCount;
    }

    const WeakPaths& GetWeak() const
    {
        return m_weak;
    }

    /// \return of all its paths, as they were traced
    double GetPower() const
    {
        return m_power;
    }

    const Course& GetCourse() const;

    /// \return the trace with its interactions and the coherent paths first, if it is reported
    const Trace* GetRecord() const
    {
        return m_record.get();
    }

    std::size_t GetBytes() const;

    /// See Archive. It is for a search's set, with no course and no boundaries.
    template <typename Archive>
    void Serialize(Archive& archive)
    {
        archive(m_source,
                m_receiver,
                m_wavelength,
                m_blocks,
                m_amplitudes,
                m_ids,
                m_weak,
                m_weakCount,
                m_power);
    }

  private:
    void Add(const Trace& trace, const tracer::Path& path);

    tracer::Vec3 m_source{0, 0, 0};
    tracer::Vec3 m_receiver{0, 0, 0};
    double m_wavelength{0};
    std::vector<PathBlock> m_blocks;
    std::vector<AmplitudeBlock> m_amplitudes;
    std::vector<uint32_t> m_ids;
    std::vector<tracer::ShadowBoundary> m_boundaries; //!< with the phases of their paths
    WeakPaths m_weak;
    std::size_t m_weakCount{0};
    double m_power{0};
    std::shared_ptr<const Course> m_course;
    std::shared_ptr<const Trace> m_record;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PATH_SET_H
