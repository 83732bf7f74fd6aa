// SPDX-License-Identifier: GPL-2.0-only

#include "antenna.h"

#include <algorithm>
#include <array>
#include <string_view>

namespace ns3::tracer
{
namespace
{

constexpr std::array<double, 4> PEAK_GAIN{1, 1.5, 1.6409, 0};
constexpr int AZIMUTHS = 361;
constexpr int INCLINATIONS = 181;
constexpr double DEGREE = M_PI / 180;

template <typename Number>
uint64_t
Fingerprint(const Number* numbers, std::size_t count)
{
    return std::hash<std::string_view>()(
        {reinterpret_cast<const char*>(numbers), count * sizeof(Number)});
}

/// cos(x pi / 2) / (1 - x^2) by its series in y = x^2, which has no pole on the axis.
double
DipoleFactor(double y)
{
    return 1 + y * (-0.23370055 + y * (0.01996896 + y * (-0.00089452 + y * 0.00002428)));
}

} // namespace

Antenna::Antenna(Pattern pattern, const Vec3& axis)
    : m_pattern(pattern),
      m_axis(axis),
      m_maxGain(PEAK_GAIN[pattern]),
      m_id(Fingerprint(axis.data(), 3) + pattern)
{
}

Antenna::Antenna(const std::function<double(double, double)>& gain, const Vec3& axis)
    : Antenna(SAMPLED, axis)
{
    for (int inclination = 0; inclination < INCLINATIONS; ++inclination)
    {
        for (int azimuth = 0; azimuth < AZIMUTHS; ++azimuth)
        {
            const double sample = gain(azimuth * DEGREE - M_PI, inclination * DEGREE);
            m_amplitudes.push_back(static_cast<float>(std::sqrt(sample)));
            m_maxGain = std::max(m_maxGain, sample);
        }
    }
    m_id ^= Fingerprint(m_amplitudes.data(), m_amplitudes.size());
}

Field
Antenna::GetResponse(const Heading& heading, double outward) const
{
    const double h = m_axis.dot(heading.Horizontal());
    const double v = m_axis.dot(heading.Vertical());
    const double sinSquared = h * h + v * v;
    if (m_pattern == DIPOLE || m_pattern == SHORT_DIPOLE)
    {
        const double scale = m_pattern == DIPOLE
                                 ? std::sqrt(PEAK_GAIN[DIPOLE]) * DipoleFactor(1 - sinSquared)
                                 : std::sqrt(PEAK_GAIN[SHORT_DIPOLE]);
        return MakePair(h * scale, v * scale);
    }
    const double amplitude = m_pattern == SAMPLED ? Interpolate(outward * heading.Forward()) : 1;
    if (sinSquared < 1e-24)
    {
        return MakePair(0, amplitude); // along the axis any polarisation will do
    }
    const double scale = amplitude / std::sqrt(sinSquared);
    return MakePair(h * scale, v * scale);
}

double
Antenna::Interpolate(const Vec3& direction) const
{
    const double azimuth = (AngleOf(direction.head<2>()) + M_PI) / DEGREE;
    const double inclination = std::acos(std::clamp(direction.z(), -1.0, 1.0)) / DEGREE;
    const int column = std::min(static_cast<int>(azimuth), AZIMUTHS - 2);
    const int row = std::min(static_cast<int>(inclination), INCLINATIONS - 2);
    const auto along = [&](int index) {
        return m_amplitudes[index] +
               (m_amplitudes[index + 1] - m_amplitudes[index]) * (azimuth - column);
    };
    const double upper = along(row * AZIMUTHS + column);
    return upper + (along((row + 1) * AZIMUTHS + column) - upper) * (inclination - row);
}

} // namespace ns3::tracer
