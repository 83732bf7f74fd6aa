// SPDX-License-Identifier: GPL-2.0-only

#include "body.h"

#include <vector>

namespace ns3::indoorchannel
{
namespace
{

// The figures below are an adult's, and are scaled by the outline's area.
constexpr double ADULT_OUTLINE = 1.7 * 0.3;  // m^2 (3GPP TR 38.901, blockage model B)
constexpr double RADAR_CROSS_SECTION = 0.73; // m^2: -1.37 dBsm (3GPP TR 38.901, human model 1)
constexpr double ABSORPTION_AREA = 0.3;      // m^2; 0.18 to 0.45 are measured from 1 to 8.5 GHz
constexpr double SKIN_REFLECTION = 0.7;      // (n - 1) / (n + 1), for a permittivity of about 35

constexpr double NEAREST = 0.1; // m from an end; the body's own depth blurs what is nearer
constexpr double SLAB = 0.2;    // m over which a ray leaves the body's storey

constexpr double HEAD_REACH = 12; // Fresnel scales; a wider reach costs nothing upwards
constexpr double TABLE_STEPS = 128;

/**
 * The field that an aperture from the ray's own line to u passes, as a share of the free field:
 * (1 + j) / 2 times the integral of exp(-j pi t^2 / 2) from 0 to u (ITU-R P.526, section 5.1).
 *
 * \param reach by this u the ripples, which fall only as 1 / u, are faded out
 */
std::complex<double>
IntegrateFresnel(double u, double reach)
{
    static const std::vector<std::complex<double>> table = [] {
        const auto wave = [](double t) { return std::polar(1.0, -M_PI / 2 * t * t); };
        std::vector<std::complex<double>> sums{0};
        for (int step = 0; step <= HEAD_REACH * TABLE_STEPS; ++step)
        {
            const double t = step / TABLE_STEPS;
            const double h = 1 / TABLE_STEPS;
            const auto simpson = (wave(t) + 4.0 * wave(t + h / 2) + wave(t + h)) * (h / 6);
            sums.push_back(sums.back() + std::complex(0.5, 0.5) * simpson);
        }
        return sums;
    }();
    const double size = std::abs(u);
    std::complex<double> integral = 0.5;
    if (size < reach)
    {
        const auto index = static_cast<std::size_t>(size * TABLE_STEPS);
        const double share = size * TABLE_STEPS - static_cast<double>(index);
        const auto ripple = table[index] + (table[index + 1] - table[index]) * share - 0.5;
        integral += ripple * SmoothStep(3 * (1 - size / reach));
    }
    return u < 0 ? -integral : integral;
}

} // namespace

double
Body::GetFresnelScale(double wavelength, double before, double after)
{
    const double first = std::max(before, NEAREST);
    const double second = std::max(after, NEAREST);
    return std::sqrt(wavelength / 2 * first * second / (first + second));
}

std::complex<double>
Body::GetBlocked(const Passing& ray) const
{
    const double inStorey = (onFloor ? SmoothStep(1 + (ray.z - feet) / SLAB) : 1) *
                            SmoothStep(1 + (ceiling - ray.z) / SLAB);
    if (inStorey == 0)
    {
        return 0;
    }
    // Babinet's principle: a screen takes what an aperture of its shape would pass. It is turned to
    // face the ray, as in blockage model B of 3GPP TR 38.901. On a floor, its image doubles it.
    const double perMetre = 1 / ray.fresnelScale;
    const double upwards = ray.cosElevation * perMetre;
    const auto across = IntegrateFresnel((ray.offset + width / 2) * perMetre, SHADOW_REACH) -
                        IntegrateFresnel((ray.offset - width / 2) * perMetre, SHADOW_REACH);
    const auto along =
        IntegrateFresnel((feet + height - ray.z) * upwards, HEAD_REACH) -
        IntegrateFresnel((feet - (onFloor ? height : 0) - ray.z) * upwards, HEAD_REACH);
    return inStorey * across * along;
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
