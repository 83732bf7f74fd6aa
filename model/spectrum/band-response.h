// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_BAND_RESPONSE_H
#define INDOOR_CHANNEL_BAND_RESPONSE_H

#include "../propagation/site-specific-propagation-loss-model.h"

#include "ns3/spectrum-value.h"

#include <complex>
#include <cstddef>
#include <vector>

namespace ns3::indoorchannel
{

/// Consecutive bins of a SpectrumModel.
struct Bins
{
    std::size_t begin; //!< the first
    std::size_t end;   //!< one past the last
};

/// \return the bins, less those without power at either end
Bins Trim(const SpectrumValue& psd, Bins bins);

/// \return Hz; the centre of the power in the bins, which hold some, to the nearest megahertz
double GetCarrier(const SpectrumValue& psd, Bins bins);

/// \return the link's channel at the centre of each bin; the link's frequency must be set
std::vector<std::complex<double>> GetResponse(const SiteSpecificPropagationLossModel& model,
                                              const IndoorLink& link,
                                              const SpectrumValue& psd,
                                              Bins bins);

/**
 * Multiplies the bins of a power spectral density by the link's gain in each.
 *
 * If the link has no frequency, the paths are traced at the centre of the power, and separately
 * for parts of the signal that lie more than a fifth apart in frequency.
 */
void Attenuate(const SiteSpecificPropagationLossModel& model,
               IndoorLink link,
               SpectrumValue& psd,
               Bins bins);

/// Multiplies a power spectral density by the gain of any models chained to the model.
void AttenuateByChained(SiteSpecificPropagationLossModel& model,
                        const Ptr<MobilityModel>& a,
                        const Ptr<MobilityModel>& b,
                        SpectrumValue& psd);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_BAND_RESPONSE_H
