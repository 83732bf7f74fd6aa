// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_PATH_H
#define INDOOR_CHANNEL_TRACER_PATH_H

#include "../vectors.h"

#include <algorithm>
#include <complex>
#include <vector>

namespace ns3::tracer
{

/// The factors on a path's amplitude where it meets a door that can open.
struct DoorHit
{
    int leaf{-1}; //!< which one; -1 for none
    std::complex<float> shut{1};
    std::complex<float> open{1};
};

/// What happens to a path at a point.
struct Interaction
{
    enum Kind
    {
        WALL_REFLECTION,
        WALL_TRANSMISSION,
        SLAB_REFLECTION,
        SLAB_TRANSMISSION,
        DIFFRACTION,
    };

    Kind kind;
    Vec3 position;
    Vec3 normal;           //!< of the surface; zero at an edge
    float cosine{1};       //!< of the angle of incidence on a wall
    float inPlaneShare{0}; //!< of the power that leaves a wall, in the plane of incidence
    int surface{-1};       //!< a wall's SurfaceId
    DoorHit door{};        //!< not filled in by the tracer
};

/// A path from the source to the receiver.
struct Path
{
    std::complex<float> amplitude; //!< without the phase of its length
    float weight;                  //!< how many paths of its strength it stands for
    bool mirrored;                 //!< by an odd number of walls
    bool shortlisted;              //!< it is traced again for each position; see Shortlist
    bool clear;                    //!< the direct path, with nothing in its way
    double length;                 //!< m
    Heading departure;
    Heading arrival;
    /// That diffracts it, if it has no reflection, or -1. Vertical edges count first, then
    /// horizontal ones, then ridges.
    int edge;

    double GetPower() const
    {
        return static_cast<double>(std::norm(amplitude)) * weight;
    }

    /// Swaps the source and the receiver.
    void Reverse()
    {
        std::swap(departure, arrival);
        for (Heading* heading : {&departure, &arrival})
        {
            heading->plan = -heading->plan;
            heading->sinElevation = -heading->sinElevation;
        }
    }

    /// \return its share of h
    std::complex<double> GetPhasor(double wavelength) const
    {
        return std::complex<double>(amplitude) * std::polar(1.0, -2 * M_PI * length / wavelength);
    }
};

/// Where a path that is moved sideways passes a vertical edge, as from a wall on to a door.
struct ShadowBoundary
{
    std::size_t path;           //!< in the list
    std::complex<float> change; //!< of its amplitude, beyond the edge
    std::complex<float> factor; //!< the same, as a share of the amplitude; one of the two is 0
    double offset;              //!< m from the path to the edge, positive to the source's left
    Vec2 perSourceStep;         //!< how far the path moves that way, at the edge
    Vec2 perReceiverStep;       //!< likewise
};

/// The paths of one link.
struct PathList
{
    std::vector<Path> paths;
    double power{0};                                    //!< their sum
    bool recording{false};                              //!< whether to fill in the interactions
    std::vector<std::vector<Interaction>> interactions; //!< by path
    std::vector<ShadowBoundary> boundaries;             //!< near a shortlist's strong paths

    /// Swaps the source and the receiver.
    void Reverse()
    {
        for (Path& path : paths)
        {
            path.Reverse();
        }
        for (auto& sequence : interactions)
        {
            std::reverse(sequence.begin(), sequence.end());
        }
    }
};

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_PATH_H
