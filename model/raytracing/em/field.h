// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_FIELD_H
#define INDOOR_CHANNEL_TRACER_FIELD_H

#include <complex>

namespace ns3::tracer
{

/// Two complex numbers in one register: a ray's field (h, v), or a surface's coefficients (s, p).
using ComplexPair = float __attribute__((vector_size(16)));
using Field = ComplexPair;

inline ComplexPair
MakePair(std::complex<double> first, std::complex<double> second)
{
    return ComplexPair{static_cast<float>(first.real()),
                       static_cast<float>(first.imag()),
                       static_cast<float>(second.real()),
                       static_cast<float>(second.imag())};
}

/// \return the two complex products
inline ComplexPair
Times(ComplexPair a, ComplexPair b)
{
    const ComplexPair turned = ComplexPair{a[1], a[0], a[3], a[2]} * ComplexPair{-1, 1, -1, 1};
    return a * ComplexPair{b[0], b[0], b[2], b[2]} + turned * ComplexPair{b[1], b[1], b[3], b[3]};
}

inline ComplexPair
Swapped(ComplexPair a)
{
    return ComplexPair{a[2], a[3], a[0], a[1]};
}

inline float
FirstPower(ComplexPair a)
{
    return a[0] * a[0] + a[1] * a[1];
}

inline float
SecondPower(ComplexPair a)
{
    return a[2] * a[2] + a[3] * a[3];
}

inline float
Power(Field field)
{
    const ComplexPair squares = field * field;
    const ComplexPair halves = squares + Swapped(squares);
    return halves[0] + halves[1];
}

/**
 * Scales the part of the field in the plane of incidence by p and the rest by s: Tarng 1997,
 * eq. 6, in the ray-fixed axes of its eq. 2.
 *
 * \param normalH the surface normal's component along h
 * \param normalV and along v
 */
inline Field
Interact(Field field, ComplexPair sp, float normalH, float normalV)
{
    // At normal incidence there is no such plane, and s equals p.
    const float scale = 1 / (normalH * normalH + normalV * normalV + 1e-20F);
    const float hh = normalH * normalH * scale;
    const float vv = normalV * normalV * scale;
    const Field inPlane =
        field * ComplexPair{hh, hh, vv, vv} + Swapped(field) * (normalH * normalV * scale);
    return Times(field - inPlane, ComplexPair{sp[0], sp[1], sp[0], sp[1]}) +
           Times(inPlane, ComplexPair{sp[2], sp[3], sp[2], sp[3]});
}

/// The mirror image of h in a wall is minus the reflected ray's h.
inline Field
MirroredInWall(Field field)
{
    return field * ComplexPair{-1, -1, 1, 1};
}

/// The mirror image of v in a slab is minus the reflected ray's v.
inline Field
MirroredInSlab(Field field)
{
    return field * ComplexPair{1, 1, -1, -1};
}

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_FIELD_H
