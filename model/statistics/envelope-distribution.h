// SPDX-License-Identifier: GPL-2.0-only

#ifndef ENVELOPE_DISTRIBUTION_H
#define ENVELOPE_DISTRIBUTION_H

#include <string>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * A law of the fading envelope |h|, from Hashemi's survey. Each is given by its mean power omega
 * and at most one shape.
 */
class EnvelopeDistribution
{
  public:
    /// The law, and what its shape means.
    enum Family
    {
        RAYLEIGH,  //!< none
        RICE,      //!< K, the steady over the scattered power; 0 is Rayleigh
        NAKAGAMI,  //!< m, at least 0.5; 1 is Rayleigh
        WEIBULL,   //!< the exponent alpha; 2 is Rayleigh
        LOGNORMAL, //!< the standard deviation of the level, dB
        SUZUKI,    //!< the standard deviation of the Rayleigh law's lognormal mean power, dB
    };

    /// What a fit optimises.
    enum Method
    {
        MAXIMUM_LIKELIHOOD, //!< the likelihood of the samples
        LEAST_SQUARES,      //!< the squared distance from their histogram (Tarng et al., 2003)
    };

    /// How well a distribution describes samples.
    struct Goodness
    {
        double ksDistance; //!< Kolmogorov-Smirnov: the largest gap between the two cdfs
        double pdfError;   //!< rms distance from the histogram, at unit mean power
        double aic;        //!< Akaike's criterion; the lowest marks the best family
    };

    /**
     * \param family the law
     * \param omega the mean of the squared envelope
     * \param shape see Family
     * \throws IndoorChannelError if the law has no such parameters
     */
    EnvelopeDistribution(Family family, double omega, double shape = 0);

    /**
     * \param family the law
     * \param envelopes ten or more, positive and not all equal
     * \param method what to optimise
     * \return the family's best member
     * \throws IndoorChannelError if the envelopes cannot be fitted
     */
    static EnvelopeDistribution Fit(Family family,
                                    const std::vector<double>& envelopes,
                                    Method method = MAXIMUM_LIKELIHOOD);

    /// \return the family's name, in lower case
    std::string GetName() const;

    /// \return the mean of the squared envelope
    double GetOmega() const;

    /// \return the shape, as Family defines it
    double GetShape() const;

    /**
     * \param envelope a value
     * \return the probability density there
     */
    double GetPdf(double envelope) const;

    /**
     * \param envelope a value
     * \return the probability of lying below it
     */
    double GetCdf(double envelope) const;

    /**
     * \param envelopes as for Fit
     * \return how well they follow this distribution
     */
    Goodness GetGoodness(const std::vector<double>& envelopes) const;

  private:
    /**
     * \param envelope positive
     * \return the logarithm of GetPdf, which stays finite far into the tails
     */
    double GetLogPdf(double envelope) const;

    Family m_family; //!< the law
    double m_omega;  //!< mean power
    double m_shape;  //!< see Family
};

} // namespace ns3

#endif // ENVELOPE_DISTRIBUTION_H
