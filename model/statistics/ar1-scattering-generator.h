// SPDX-License-Identifier: GPL-2.0-only

#ifndef AR1_SCATTERING_GENERATOR_H
#define AR1_SCATTERING_GENERATOR_H

#include "ns3/object.h"

#include <complex>
#include <optional>

namespace ns3
{

class NormalRandomVariable;

/**
 * \ingroup indoor-channel
 *
 * A first-order autoregressive scattered field along a track (Tarng et al., 2003, eq. 5).
 *
 * Samples n steps apart have the correlation J0(k Step)^n, which is Clarke's J0(k n Step) only for
 * n = 1. It serves to reproduce that paper; simulations use ScatteringFadingModel.
 */
class Ar1ScatteringGenerator : public Object
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    Ar1ScatteringGenerator();
    ~Ar1ScatteringGenerator() override;

    /// \return the field one step further on; the first sample already has the full variance
    std::complex<double> GetNext();

    /**
     * Starts a new track, from a fixed random stream.
     *
     * \param stream the first stream index to use
     * \return the number of streams used
     */
    int64_t AssignStreams(int64_t stream);

  private:
    double m_step{0};                           //!< wavelengths
    double m_meanEnvelope{0};                   //!< of the field
    Ptr<NormalRandomVariable> m_normal;         //!< the innovations
    std::optional<std::complex<double>> m_last; //!< at unit variance in each part
};

} // namespace ns3

#endif // AR1_SCATTERING_GENERATOR_H
