// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_BODY_H
#define INDOOR_CHANNEL_BODY_H

#include "../raytracing/vectors.h"
#include "../support/taper.h"

#include <algorithm>
#include <complex>

namespace ns3::indoorchannel
{

/// A person at one instant, as an upright cylinder that is wider than it is deep.
struct Body
{
    /// A ray beside the body, where it is nearest in the plan view.
    struct Passing
    {
        tracer::Vec2 direction; //!< unit vector in the plan view
        double offset;          //!< m sideways from the body's axis
        double z;               //!< m
        double cosElevation;    //!< of the ray
        double fresnelScale;    //!< m, as GetFresnelScale gives it
        double reach; //!< Fresnel scales from the body's side, by which its shadow is faded out
    };

    // A shadow's ripples fall only as 1 / distance. They are followed so many Fresnel scales out
    // for a strong path, and less far for a weak one or a wave of the random field.
    static constexpr double LONGEST_REACH = 6;
    static constexpr double SHORTEST_REACH = 1.5;

    static constexpr double NEAREST = 0.1; //!< m from an end; its own depth blurs what is nearer

    /// \param before and after m along the path, to its two ends
    /// \return m; the unit of the Fresnel integral's argument, sqrt(lambda d1 d2 / (2 (d1 + d2)))
    static double GetFresnelScale(double wavelength, double before, double after)
    {
        const double first = std::max(before, NEAREST);
        const double second = std::max(after, NEAREST);
        return std::sqrt(wavelength / 2 * first * second / (first + second));
    }

    /// \return the share of a ray's field that a screen of the body's size takes away
    std::complex<float> GetBlocked(const Passing& ray) const;

    /// \return the point that it scatters from
    tracer::Vec3 GetChest() const
    {
        return {centre.x(), centre.y(), feet + 0.6 * height};
    }

    /// \return what it scatters from one point to another, over what a mirror at its chest would
    double GetScattering(const tracer::Vec3& from, const tracer::Vec3& to) const;

    /// \return m^2, for power that comes from all directions
    double GetAbsorptionArea() const;

    /// \return m^2; the radar cross-section, averaged over all the directions that it scatters in
    double GetScatteringArea() const;

    tracer::Vec2 centre;
    tracer::Vec2 heading; //!< unit vector
    double feet;          //!< z
    double height;        //!< m
    double width;         //!< m
    double ceiling;       //!< z, or infinity
    bool onFloor;         //!< whether a slab is under its feet
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_BODY_H
