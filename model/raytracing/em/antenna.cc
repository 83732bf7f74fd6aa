// SPDX-License-Identifier: GPL-2.0-only

#include "antenna.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <string_view>
#include <utility>

namespace ns3::tracer
{
namespace
{

constexpr std::array<double, 4> PEAK_GAIN{1, 1.5, 1.6409, 0};
constexpr int AZIMUTHS = 361;
constexpr int INCLINATIONS = 181;
constexpr double DEGREE = M_PI / 180;
constexpr int64_t TURN_STEPS = 1000000; // in a degree
constexpr int64_t FULL_TURN = 360 * TURN_STEPS;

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
      m_unturnedAxis(axis),
      m_maxGain(PEAK_GAIN[pattern])
{
    SetId();
}

Antenna::Antenna(const std::function<double(double, double)>& gain, const Vec3& axis)
    : Antenna(SAMPLED, axis)
{
    std::vector<float> amplitudes;
    double gains = 0;
    double weights = 0;
    for (int inclination = 0; inclination < INCLINATIONS; ++inclination)
    {
        const double solidAngle = std::sin(inclination * DEGREE);
        for (int azimuth = 0; azimuth < AZIMUTHS; ++azimuth)
        {
            const double sample = gain(azimuth * DEGREE - M_PI, inclination * DEGREE);
            const auto amplitude = static_cast<float>(std::sqrt(sample));
            m_maxGain = std::max(m_maxGain, sample);
            if (azimuth > 0) // the last is the first again
            {
                m_isRound = m_isRound && amplitude == amplitudes.back();
                gains += solidAngle * sample;
                weights += solidAngle;
            }
            amplitudes.push_back(amplitude);
        }
    }
    m_meanGain = gains / weights;
    m_amplitudesId = Fingerprint(amplitudes.data(), amplitudes.size());
    m_amplitudes = std::make_shared<std::vector<float>>(std::move(amplitudes));
    SetId();
}

void
Antenna::SetId()
{
    m_id = (Fingerprint(m_axis.data(), 3) + m_pattern) ^ m_amplitudesId;
    if (!m_isRound && m_turn != 0)
    {
        m_id += Fingerprint(&m_turn, 1);
    }
}

Antenna
Antenna::Turned(double azimuth) const
{
    Antenna turned = *this;
    const int64_t step = std::llround(std::remainder(azimuth, 2 * M_PI) / DEGREE * TURN_STEPS);
    turned.m_turn = (m_turn + step + FULL_TURN) % FULL_TURN;
    turned.m_axis = m_unturnedAxis;
    const Vec2 level = m_unturnedAxis.head<2>();
    if (turned.m_turn != 0 && !level.isZero(0))
    {
        const double angle = static_cast<double>(turned.m_turn) / TURN_STEPS * DEGREE;
        const Vec2 axis = std::cos(angle) * level + std::sin(angle) * Left(level);
        for (int i = 0; i < 2; ++i)
        {
            turned.m_axis[i] = std::abs(axis[i]) < 1e-12 ? 0 : axis[i]; // right angles stay exact
        }
    }
    turned.SetId();
    return turned;
}

Field
Antenna::GetResponse(const Heading& heading, double outward) const
{
    // The field pattern G of Tarng 1997, eq. 25: the root of the gain, along the axis as the ray
    // sees it. A short dipole's gain is 1.5 sin^2 t, and a half-wave one's 1.6409 (cos(pi/2 cos t)
    // / sin t)^2.
    const bool upright = m_axis.x() == 0 && m_axis.y() == 0;
    const double h = upright ? 0 : m_axis.dot(heading.Horizontal());
    const double v = upright ? m_axis.z() * heading.cosElevation : m_axis.dot(heading.Vertical());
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
    double azimuth = (AngleOf(direction.head<2>()) + M_PI) / DEGREE;
    if (!m_isRound)
    {
        azimuth -= static_cast<double>(m_turn) / TURN_STEPS;
        azimuth += azimuth < 0 ? 360 : 0;
    }
    const std::vector<float>& amplitudes = *m_amplitudes;
    const double inclination = std::acos(std::clamp(direction.z(), -1.0, 1.0)) / DEGREE;
    const int column = std::min(static_cast<int>(azimuth), AZIMUTHS - 2);
    const int row = std::min(static_cast<int>(inclination), INCLINATIONS - 2);
    const auto along = [&](int index) {
        return amplitudes[index] + (amplitudes[index + 1] - amplitudes[index]) * (azimuth - column);
    };
    const double upper = along(row * AZIMUTHS + column);
    return upper + (along((row + 1) * AZIMUTHS + column) - upper) * (inclination - row);
}

} // namespace ns3::tracer
