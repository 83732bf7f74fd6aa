// SPDX-License-Identifier: GPL-2.0-only

#include "body.h"

#include <array>

namespace ns3::indoorchannel
{
namespace
{

// The figures below are an adult's, and are scaled by the outline's area.
constexpr double ADULT_OUTLINE = 1.7 * 0.3;  // m^2 (3GPP TR 38.901, blockage model B)
constexpr double RADAR_CROSS_SECTION = 0.73; // m^2: -1.37 dBsm (3GPP TR 38.901, human model 1)
constexpr double ABSORPTION_AREA = 0.3;      // m^2; 0.18 to 0.45 are measured from 1 to 8.5 GHz
constexpr double SKIN_REFLECTION = 0.7;      // (n - 1) / (n + 1), for a permittivity of about 35

constexpr double DEPTH = 2.0 / 3; // of the width, about a chest's
constexpr double SLAB = 0.2;      // m over which a ray leaves the body's storey

constexpr int TABLE_END = 12; // Fresnel scales; the ripples are faded out over the last third
constexpr int TABLE_STEPS = 128;

/**
 * The field that an aperture from the ray's own line to u passes, as a share of the free field:
 * (1 + j) / 2 times the integral of exp(-j pi t^2 / 2) from 0 to u (ITU-R P.526).
 */
class FresnelIntegral
{
  public:
    FresnelIntegral()
    {
        const auto wave = [](double t) { return std::polar(1.0, -M_PI / 2 * t * t); };
        constexpr double STEP = 1.0 / TABLE_STEPS;
        std::complex<double> sum = 0;
        for (std::size_t i = 0; i < m_values.size(); ++i)
        {
            const double t = static_cast<double>(i) * STEP;
            m_values[i] = 0.5 + (sum - 0.5) * SmoothStep(3 * (1 - t / TABLE_END));
            const auto simpson = (wave(t) + 4.0 * wave(t + STEP / 2) + wave(t + STEP)) * (STEP / 6);
            sum += std::complex(0.5, 0.5) * simpson;
        }
    }

    std::complex<float> operator()(double u) const
    {
        const auto place =
            static_cast<float>(std::min<double>(std::abs(u), TABLE_END) * TABLE_STEPS);
        const auto index = static_cast<int>(place);
        const auto value = m_values[index] + (m_values[index + 1] - m_values[index]) *
                                                 (place - static_cast<float>(index));
        return value * std::copysign(1.0F, static_cast<float>(u));
    }

  private:
    std::array<std::complex<float>, TABLE_END * TABLE_STEPS + 2> m_values;
};

} // namespace

std::complex<float>
Body::GetBlocked(const Passing& ray) const
{
    static const FresnelIntegral integral;
    const double perMetre = 1 / ray.fresnelScale;
    const double facing = tracer::Square(heading.dot(ray.direction));
    const double seen = width * std::sqrt(facing + (1 - facing) * DEPTH * DEPTH); // of an ellipse
    const double beside = (std::abs(ray.offset) - seen / 2) * perMetre;
    const double strength = SmoothStep(3 * (1 - beside / ray.reach)) *
                            (onFloor ? SmoothStep(1 + (ray.z - feet) * (1 / SLAB)) : 1) *
                            SmoothStep(1 + (ceiling - ray.z) * (1 / SLAB));
    if (strength == 0)
    {
        return 0;
    }
    // Babinet's principle: a screen takes what an aperture of its shape would pass. It is turned to
    // face the ray, as in blockage model B of 3GPP TR 38.901. On a floor, its image doubles it.
    const double upwards = ray.cosElevation * perMetre;
    const auto across = integral(beside + seen * perMetre) - integral(beside);
    const auto along = integral((feet + height - ray.z) * upwards) -
                       integral((feet - (onFloor ? height : 0) - ray.z) * upwards);
    return static_cast<float>(strength) * across * along;
}

double
Body::GetScattering(const tracer::Vec3& from, const tracer::Vec3& to) const
{
    const tracer::Vec3 in = from - GetChest();
    const tracer::Vec3 out = to - GetChest();
    const double before = std::max(in.norm(), NEAREST);
    const double after = std::max(out.norm(), NEAREST);
    // A cylinder's cross-section goes as the cosine of half the bistatic angle. So it leaves the
    // way straight on to the shadow, which already holds what is scattered there.
    const double halfCosine = (in / before + out / after).norm() / 2;
    const double section = RADAR_CROSS_SECTION * height * width / ADULT_OUTLINE;
    // The bistatic radar equation over Friis's. Close by, a body is no better than flat skin.
    const double far = std::sqrt(section / (4 * M_PI)) * (before + after) / (before * after);
    return std::sqrt(halfCosine / (1 / (far * far) + 1 / tracer::Square(SKIN_REFLECTION)));
}

double
Body::GetAbsorptionArea() const
{
    return ABSORPTION_AREA * height * width / ADULT_OUTLINE;
}

double
Body::GetScatteringArea() const
{
    // The cosine of half the bistatic angle has a mean of 2 / 3 over the sphere.
    return 2.0 / 3 * RADAR_CROSS_SECTION * height * width / ADULT_OUTLINE;
}

} // namespace ns3::indoorchannel
