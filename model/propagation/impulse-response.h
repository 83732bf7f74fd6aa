// SPDX-License-Identifier: GPL-2.0-only

#ifndef IMPULSE_RESPONSE_H
#define IMPULSE_RESPONSE_H

#include <complex>
#include <cstddef>
#include <vector>

namespace ns3
{

/**
 * \ingroup indoor-channel
 *
 * A baseband channel as a sum of delayed impulses. Delays are in seconds, since ns3::Time rounds
 * to nanoseconds by default.
 */
class ImpulseResponse
{
  public:
    /// One impulse.
    struct Tap
    {
        double delay;                   //!< s, from the moment of sending
        std::complex<double> amplitude; //!< at the carrier
    };

    ImpulseResponse() = default;

    /// \param taps in any order
    explicit ImpulseResponse(std::vector<Tap> taps);

    /// \return the taps, earliest first
    const std::vector<Tap>& GetTaps() const;

    /**
     * \param width s
     * \return the taps summed in bins from the first tap on, each at its bin's start; empty bins
     * are left out
     */
    ImpulseResponse GetBinned(double width) const;

    /// \return s; the power-weighted mean delay after the first tap
    double GetMeanExcessDelay() const;

    /// \return s; the power-weighted standard deviation of the delays
    double GetRmsDelaySpread() const;

    /**
     * \param offset Hz from the carrier
     * \return the response there; at 0 it is the narrowband channel
     */
    std::complex<double> GetFrequencyResponse(double offset) const;

    /**
     * \param firstOffset Hz from the carrier
     * \param step Hz
     * \param count how many frequencies
     * \return the response on that grid, in single precision and much faster than one at a time
     */
    std::vector<std::complex<double>> GetFrequencyResponse(double firstOffset,
                                                           double step,
                                                           std::size_t count) const;

  private:
    std::vector<Tap> m_taps; //!< earliest first
};

} // namespace ns3

#endif // IMPULSE_RESPONSE_H
