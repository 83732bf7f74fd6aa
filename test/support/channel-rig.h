// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_CHANNEL_RIG_H
#define INDOOR_CHANNEL_CHANNEL_RIG_H

#include "ns3/site-specific-propagation-loss-model.h"

#include <random>

namespace ns3::indoortest
{

constexpr double CARRIER = 2.44e9;
constexpr double WAVELENGTH = 299792458 / CARRIER;
constexpr double WAVENUMBER = 2 * M_PI / WAVELENGTH;

using TracedModel = Ptr<SiteSpecificPropagationLossModel>;
using AttributeTexts = std::vector<std::pair<std::string, std::string>>;

/**
 * \return one storey, 3 m high, with nothing in it. The constructions "metal", "board", "wood" and
 * "concrete" have one layer each.
 */
FloorPlan MakeEmptyPlan();

/// \return the same with a closed room, from the origin to a corner
FloorPlan MakeRoom(double length, double width, const std::string& construction);

/// \return the sample office
FloorPlan ReadOffice();

/// \return a model at CARRIER on random stream 0; attributes may be the fading model's too
TracedModel MakeModel(const FloorPlan& plan, const AttributeTexts& attributes = {});

/// \return an exact model with no scattered field and no diffraction, unless attributes say so
TracedModel MakeExactModel(const FloorPlan& plan, int reflections, AttributeTexts attributes = {});

/// \return a link between equal vertical antennas
IndoorLink Between(const Vector& tx,
                   const Vector& rx,
                   IndoorAntenna::Pattern pattern = IndoorAntenna::ISOTROPIC);

/// \return the link with its ends swapped
IndoorLink Reversed(IndoorLink link);

/// \return the channel between isotropic antennas in free space
std::complex<double> Friis(double distance);

/// \return the value below which that share of the values lies
double Quantile(std::vector<double> values, double share);

/// Seeded numbers that are the same with any standard library.
class Dice
{
  public:
    double operator()(double low, double high)
    {
        return low + (high - low) * static_cast<double>(m_generator()) / 0x1p32;
    }

    /// \return a point from the origin to a corner
    Vector In(double x, double y, double lowZ, double highZ)
    {
        return {(*this)(0, x), (*this)(0, y), (*this)(lowZ, highZ)};
    }

    /// \return a direction
    Vector Axis()
    {
        return {(*this)(-1, 1), (*this)(-1, 1), (*this)(-1, 1)};
    }

  private:
    std::mt19937 m_generator{1};
};

} // namespace ns3::indoortest

#endif // INDOOR_CHANNEL_CHANNEL_RIG_H
