// SPDX-License-Identifier: GPL-2.0-only

#include "near-face-mean.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

namespace ns3::indoorchannel
{
namespace
{

/// How the correction fades with an end's distance from a face.
struct Ramp
{
    double whole; //!< m
    double none;  //!< m

    double GetNearness(double distance) const
    {
        return std::clamp((none - distance) / (none - whole), 0.0, 1.0);
    }
};

// A path and its image differ in length as the product of both ends' distances from the face, so an
// end must be nearer to matter alone.
constexpr Ramp BOTH_ENDS{0.15, 0.25};
constexpr Ramp ONE_END{0.05, 0.1};

// Deeper in a wall an end is misplaced, and its image in the wall's centre line means nothing.
constexpr Ramp SUNK{0, 0.02};

constexpr double AREA_WIDTH = 5.25;      // wavelengths, as for the mean envelope
constexpr double NARROWEST = 1e-4;       // of that width
constexpr std::size_t MOST_PATHS = 1024; // of an exact trace; the cost is their square

// The rms phase of a uniform move over that width, whose variance is a twelfth of its square.
constexpr double RADIANS = 2 * M_PI * AREA_WIDTH / 3.4641016;

/// How an end may move.
struct Freedom
{
    Eigen::Matrix3d phases; //!< takes a path's direction to its rms phases in three such moves
    double paired;          //!< from 0 to 1: the correction's share if the other end is on a face
    double alone;           //!< from 0 to 1: the correction's share if the other end is free
    double setback;         //!< m; the most of the near faces
};

/// The end moves across each near face by half its distance, and otherwise by the area's width.
Freedom
GetFreedom(const std::vector<PlanSpace::Face>& faces, double wavelength)
{
    const double width = AREA_WIDTH * wavelength;
    Eigen::Matrix3d precision = Eigen::Matrix3d::Identity();
    double paired = 0;
    double alone = 0;
    double setback = 0;
    for (const auto& face : faces)
    {
        const double nearness = BOTH_ENDS.GetNearness(face.distance);
        const double share = std::clamp(face.distance / 2 / nearness / width, NARROWEST, 1.0);
        const tracer::Vec3 normal(face.normal.x, face.normal.y, face.normal.z);
        precision += (1 / tracer::Square(share) - 1) * normal * normal.transpose();
        const double exposed = face.setback > 0 ? SUNK.GetNearness(-face.distance) : 1;
        paired = std::max(paired, exposed * nearness);
        alone = std::max(alone, exposed * ONE_END.GetNearness(face.distance));
        setback = std::max(setback, face.setback);
    }
    return {precision.llt().matrixL().solve(RADIANS * Eigen::Matrix3d::Identity()),
            paired,
            alone,
            setback};
}

} // namespace

double
GetNearFaceFactor(const PlanSpace& space, const Link& link, const LinkPaths& paths)
{
    const auto findFaces = [&](const tracer::Vec3& at) {
        return space.FindFaces({at.x(), at.y(), at.z()}, BOTH_ENDS.none);
    };
    const auto upperFaces = findFaces(link.upper.position);
    const auto lowerFaces = findFaces(link.lower.position);
    if (upperFaces.empty() && lowerFaces.empty())
    {
        return 1;
    }
    const Freedom upper = GetFreedom(upperFaces, link.GetWavelength());
    const Freedom lower = GetFreedom(lowerFaces, link.GetWavelength());
    const double nearness =
        std::max({upper.alone, lower.alone, std::min(upper.paired, lower.paired)});
    if (nearness == 0)
    {
        return 1;
    }

    struct Wave
    {
        std::complex<double> amplitude;
        Eigen::Matrix<double, 6, 1> phases;
        double slack; //!< rad
    };

    std::vector<Impulse> impulses;
    paths.Sum(link, &impulses);
    paths.Merge(impulses);
    const double weak = paths.GetWeak().GetPower();
    double power = weak;
    std::vector<Wave> waves(impulses.size());
    for (std::size_t i = 0; i < waves.size(); ++i)
    {
        const auto [departure, arrival] = LinkPaths::GetDirections(link, impulses[i]);
        power += std::norm(impulses[i].amplitude);
        waves[i].amplitude = impulses[i].amplitude;
        waves[i].phases << upper.phases * departure, lower.phases * arrival;
        // A wall is traced as a sheet on its centre line, so an image in it seems to lie farther
        // off than the face puts it. Its reflection's phase undoes that, but its direction does
        // not.
        waves[i].slack = RADIANS * M_SQRT2 * 2 * (upper.setback + lower.setback) /
                         std::max(impulses[i].length, 1.0);
    }
    if (waves.size() > MOST_PATHS)
    {
        std::stable_sort(waves.begin(), waves.end(), [](const Wave& a, const Wave& b) {
            return std::norm(a.amplitude) > std::norm(b.amplitude);
        });
        waves.resize(MOST_PATHS);
    }

    // A Gaussian phase of deviation s leaves exp(-s^2 / 2) of two paths' cross term.
    double mean = power;
    for (std::size_t i = 0; i < waves.size(); ++i)
    {
        for (std::size_t j = 0; j < i; ++j)
        {
            const double s = std::max((waves[i].phases - waves[j].phases).norm() -
                                          std::min(waves[i].slack, waves[j].slack),
                                      0.0);
            if (s < 5)
            {
                mean += 2 * (waves[i].amplitude * std::conj(waves[j].amplitude)).real() *
                        std::exp(-s * s / 2);
            }
        }
    }
    // The correction fades out in dB. Single precision resolves no deeper null than this floor.
    return power > 0 ? std::pow(std::max(std::max(mean, weak) / power, 1e-7), nearness) : 1;
}

} // namespace ns3::indoorchannel
