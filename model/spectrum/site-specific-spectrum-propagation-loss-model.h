// SPDX-License-Identifier: GPL-2.0-only

#ifndef SITE_SPECIFIC_SPECTRUM_PROPAGATION_LOSS_MODEL_H
#define SITE_SPECIFIC_SPECTRUM_PROPAGATION_LOSS_MODEL_H

#include "ns3/node.h"
#include "ns3/site-specific-propagation-loss-model.h"
#include "ns3/spectrum-propagation-loss-model.h"

#include <map>

namespace ns3
{

struct SpectrumSignalParameters;

/**
 * \ingroup indoor-channel
 *
 * The frequency response of a SiteSpecificPropagationLossModel, for any SpectrumChannel. It is the
 * whole channel, antennas included: give the channel no other path loss, and its PHYs no
 * AntennaModel. IndoorChannelHelper::CreateSpectrumChannel sees to both, and allows diversity.
 */
class SiteSpecificSpectrumPropagationLossModel : public SpectrumPropagationLossModel
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// \return the LossModel attribute; if that was not set, a model with default attributes
    Ptr<SiteSpecificPropagationLossModel> GetLossModel() const;

    /**
     * \param node a sender or receiver
     * \param antenna its antenna, in place of the loss model's; it may be made of an AntennaModel
     */
    void SetAntenna(Ptr<const Node> node, const IndoorAntenna& antenna);

  protected:
    void DoDispose() override; //!< Lets go of the objects that it holds.

  private:
    // The base class's pure virtual methods differ between releases of ns-3. All are declared
    // here, without override, so that this header needs no version number.
#ifdef __clang__
#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Winconsistent-missing-override"
#endif
    // NOLINTBEGIN(modernize-use-override)
    Ptr<SpectrumValue> DoCalcRxPowerSpectralDensity(Ptr<const SpectrumValue> txPsd,
                                                    Ptr<const MobilityModel> a,
                                                    Ptr<const MobilityModel> b) const;
    Ptr<SpectrumValue> DoCalcRxPowerSpectralDensity(Ptr<const SpectrumSignalParameters> params,
                                                    Ptr<const MobilityModel> a,
                                                    Ptr<const MobilityModel> b) const;
    int64_t DoAssignStreams(int64_t stream);
    // NOLINTEND(modernize-use-override)
#ifdef __clang__
#pragma clang diagnostic pop
#endif

    /// Gives the end the antenna that was set for its node, if any.
    void FindAntenna(const MobilityModel& mobility, IndoorLink::End& end) const;

    mutable Ptr<SiteSpecificPropagationLossModel> m_model; //!< made on first use if not set
    std::map<uint32_t, IndoorAntenna> m_antennas;          //!< by node id
};

} // namespace ns3

#endif // SITE_SPECIFIC_SPECTRUM_PROPAGATION_LOSS_MODEL_H
