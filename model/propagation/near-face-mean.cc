// SPDX-License-Identifier: GPL-2.0-only

#include "near-face-mean.h"

#include "../raytracing/invariant.h"

#include <Eigen/Cholesky>
#include <algorithm>
#include <cmath>
#include <complex>
#include <vector>

namespace ns3::indoorchannel
{
namespace
{

constexpr double NEAR = 0.15;            // m from a face; up to here the correction is whole
constexpr double FAR = 0.25;             // m; from here there is none
constexpr double AREA_WIDTH = 5.25;      // wavelengths, as for the mean envelope
constexpr double NARROWEST = 1e-4;       // of that width
constexpr std::size_t MOST_PATHS = 1024; // of an exact trace; the cost is their square

/// How an end may move.
struct Freedom
{
    Eigen::Matrix3d phases; //!< takes a path's direction to its rms phases in three such moves
    double nearness;        //!< from 0 for a free end to 1 on a face
};

/// The end moves across each near face by half its distance, and otherwise by the area's width.
Freedom
GetFreedom(const std::vector<PlanSpace::Face>& faces, double wavelength)
{
    const double width = AREA_WIDTH * wavelength;
    Eigen::Matrix3d precision = Eigen::Matrix3d::Identity();
    double nearest = 0;
    for (const auto& face : faces)
    {
        const double nearness = std::min((FAR - face.distance) / (FAR - NEAR), 1.0);
        const double share = std::clamp(face.distance / 2 / nearness / width, NARROWEST, 1.0);
        const tracer::Vec3 normal(face.normal.x, face.normal.y, face.normal.z);
        precision += (1 / tracer::Square(share) - 1) * normal * normal.transpose();
        nearest = std::max(nearest, nearness);
    }
    // A uniform move over a width w has the variance w^2 / 12.
    const double radians = 2 * M_PI * AREA_WIDTH / std::sqrt(12.0);
    return {precision.llt().matrixL().solve(radians * Eigen::Matrix3d::Identity()), nearest};
}

} // namespace

double
GetNearFaceFactor(const PlanSpace& space, const Link& link, const LocalChannel& paths)
{
    const auto findFaces = [&](const tracer::Vec3& at) {
        return space.FindFaces({at.x(), at.y(), at.z()}, FAR);
    };
    const auto upperFaces = findFaces(link.upper.position);
    const auto lowerFaces = findFaces(link.lower.position);
    if (upperFaces.empty() && lowerFaces.empty())
    {
        return 1;
    }
    const Freedom upper = GetFreedom(upperFaces, link.GetWavelength());
    const Freedom lower = GetFreedom(lowerFaces, link.GetWavelength());

    struct Wave
    {
        std::complex<double> amplitude;
        Eigen::Matrix<double, 6, 1> phases;
    };

    std::vector<Impulse> impulses;
    const double power = paths.Sum(link, &impulses).power + paths.GetWeakPaths().power;
    const auto directions = paths.GetDirections(link);
    INDOOR_INVARIANT(directions.size() == impulses.size());
    std::vector<Wave> waves(impulses.size());
    for (std::size_t i = 0; i < waves.size(); ++i)
    {
        waves[i].amplitude = impulses[i].amplitude;
        waves[i].phases << upper.phases * directions[i].departure,
            lower.phases * directions[i].arrival;
    }
    if (waves.size() > MOST_PATHS)
    {
        std::stable_sort(waves.begin(), waves.end(), [](const Wave& a, const Wave& b) {
            return std::norm(a.amplitude) > std::norm(b.amplitude);
        });
        waves.resize(MOST_PATHS);
    }

    // A Gaussian phase of variance v leaves exp(-v / 2) of two paths' cross term.
    double mean = power;
    for (std::size_t i = 0; i < waves.size(); ++i)
    {
        for (std::size_t j = 0; j < i; ++j)
        {
            if (const double v = (waves[i].phases - waves[j].phases).squaredNorm(); v < 30)
            {
                mean += 2 * (waves[i].amplitude * std::conj(waves[j].amplitude)).real() *
                        std::exp(-v / 2);
            }
        }
    }
    // The correction fades out in dB. Single precision resolves no deeper null than this floor.
    return power > 0
               ? std::pow(std::max(mean / power, 1e-7), std::max(upper.nearness, lower.nearness))
               : 1;
}

} // namespace ns3::indoorchannel
