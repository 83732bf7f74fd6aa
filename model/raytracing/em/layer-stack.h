// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_TRACER_LAYER_STACK_H
#define INDOOR_CHANNEL_TRACER_LAYER_STACK_H

#include <complex>
#include <vector>

namespace ns3::tracer
{

/// A layer at one frequency.
struct Layer
{
    std::complex<double> permittivity{1}; //!< relative
    double thickness{0};                  //!< m
    bool conductor{false};                //!< a perfect one
};

enum class Polarisation
{
    S, //!< E across the plane of incidence
    P, //!< E in it
};

/// Ratios of tangential E, so that metal reflects -1 in both polarisations.
struct StackResponse
{
    std::complex<double> reflection;   //!< at the first face
    std::complex<double> transmission; //!< from the first face to the last
};

/**
 * The plane-wave response of layers in air, from their ABCD matrix.
 *
 * \param layers in the order in which the wave meets them
 * \param wavenumber in air, rad/m
 * \param cosIncidence 1 at normal incidence
 */
StackResponse SolveStack(const std::vector<Layer>& layers,
                         double wavenumber,
                         double cosIncidence,
                         Polarisation polarisation);

} // namespace ns3::tracer

#endif // INDOOR_CHANNEL_TRACER_LAYER_STACK_H
