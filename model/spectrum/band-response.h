// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_BAND_RESPONSE_H
#define INDOOR_CHANNEL_BAND_RESPONSE_H

#include "../propagation/site-specific-propagation-loss-model.h"

#include "ns3/spectrum-value.h"

#include <cstddef>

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

/// Multiplies some of the values of a power spectral density by one gain.
void Scale(double* values, Bins bins, double gain);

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
