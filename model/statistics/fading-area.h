// SPDX-License-Identifier: GPL-2.0-only

#ifndef FADING_AREA_H
#define FADING_AREA_H

#include "ns3/indoor-link.h"
#include "ns3/ptr.h"
#include "ns3/vector.h"

#include <complex>
#include <cstddef>
#include <vector>

namespace ns3
{

class SiteSpecificPropagationLossModel;

/**
 * \ingroup indoor-channel
 *
 * The points of a small area at which a field is measured or computed, and the pairs of them that
 * stand for two diversity antennas. Samples are passed as vectors in the order of the points.
 */
class FadingArea
{
  public:
    /// How two antennas are set apart.
    enum Direction
    {
        HORIZONTAL, //!< along the rows and the columns, pooled
        VERTICAL,   //!< one above the other
    };

    /// The envelopes that two antennas see as they move over the area together.
    struct Branches
    {
        double spacing;             //!< m
        std::vector<double> first;  //!< one antenna's
        std::vector<double> second; //!< the other's
    };

    /**
     * \param points a straight track or a grid, evenly spaced, in any order and turned any way
     * about the vertical; points may be missing
     */
    explicit FadingArea(std::vector<Vector> points);

    /**
     * The grid of Tarng et al.: 21 x 21 points, a quarter of a wavelength apart.
     *
     * \param centre its middle
     * \param frequency Hz
     * \param layers how many such grids are stacked, as far apart, about the middle
     */
    FadingArea(const Vector& centre, double frequency, std::size_t layers = 1);

    /// \return the points
    const std::vector<Vector>& GetPoints() const;

    /// A model's field at the points.
    struct Field
    {
        std::vector<double> envelopes;            //!< |h|
        std::vector<std::complex<double>> traced; //!< h without the scattered field
    };

    /**
     * \param model the channel
     * \param link its receiver is moved to each point
     * \return the field
     */
    Field Sample(Ptr<const SiteSpecificPropagationLossModel> model, const IndoorLink& link) const;

    /**
     * \param envelopes one for each point
     * \param direction of the spacing
     * \param maxSpacing m
     * \return the branches at one step of the grid, at two, and so on while ten pairs remain
     */
    std::vector<Branches> GetBranches(const std::vector<double>& envelopes,
                                      Direction direction,
                                      double maxSpacing) const;

  private:
    std::vector<Vector> m_points; //!< in the order of the samples
};

/**
 * \ingroup indoor-channel
 *
 * The scattering factor that best explains a measurement, from 0 to 1.5 in steps of 0.01.
 */
struct ScatteringFactorFit
{
    double r;           //!< the best
    double error;       //!< the rms difference from the measurement at that r
    double tracedError; //!< the same at r = 0
};

/**
 * \ingroup indoor-channel
 *
 * Matches the pdf of the envelope (Tarng et al., 2003). Both sides are scaled to unit mean power.
 *
 * \param measured envelopes, in any unit
 * \param traced the traced field over the same area, not necessarily at the same points
 * \return the fit
 */
ScatteringFactorFit FitScatteringFactorToPdf(const std::vector<double>& measured,
                                             const std::vector<std::complex<double>>& traced);

/**
 * \ingroup indoor-channel
 *
 * Matches the envelope correlation at horizontal spacings up to 2.5 wavelengths (Tarng et al.,
 * 2000), for a scattered field that follows J0(kd).
 *
 * \param area the points
 * \param measured the envelope at each, in any unit
 * \param traced the traced field at each
 * \param frequency Hz
 * \return the fit
 */
ScatteringFactorFit FitScatteringFactorToCorrelation(
    const FadingArea& area,
    const std::vector<double>& measured,
    const std::vector<std::complex<double>>& traced,
    double frequency);

} // namespace ns3

#endif // FADING_AREA_H
