// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_INDOOR_SPECTRUM_CHANNEL_H
#define INDOOR_CHANNEL_INDOOR_SPECTRUM_CHANNEL_H

#include "../propagation/site-specific-propagation-loss-model.h"
#include "../support/ns3-compat.h"

#include "ns3/multi-model-spectrum-channel.h"

#include <map>
#include <vector>

namespace ns3::indoorchannel
{

/**
 * A MultiModelSpectrumChannel in a building.
 *
 * A SpectrumPropagationLossModel is not told which PHY receives, and the channel has already
 * applied that PHY's AntennaModel along the straight line. So the base class is given a stand-in
 * for each receiver, without an antenna, and the building's response is applied on the way from
 * the stand-in to the PHY.
 */
class IndoorSpectrumChannel : public MultiModelSpectrumChannel
{
  public:
    /// \return the object TypeId
    static TypeId GetTypeId();

    /// \param model gives the channel values
    explicit IndoorSpectrumChannel(Ptr<SiteSpecificPropagationLossModel> model);

    /// \return the model behind it
    Ptr<SiteSpecificPropagationLossModel> GetModel() const;

    void AddRx(Ptr<SpectrumPhy> phy) override;
    void RemoveRx(Ptr<SpectrumPhy> phy) INDOOR_CHANNEL_OVERRIDE_FROM_37;
    void StartTx(Ptr<SpectrumSignalParameters> params) override;

  protected:
    void DoDispose() override;
    int64_t DoAssignStreams(int64_t stream) INDOOR_CHANNEL_OVERRIDE_FROM_41;

    /// \throws IndoorChannelError if the channel has served a simulation that was destroyed
    void JoinSimulation();

    /// \return the PHYs that listen
    std::vector<Ptr<SpectrumPhy>> GetReceivers() const;

    /// \return the link between two PHYs, with their patterns and no frequency
    IndoorLink GetLink(const SpectrumPhy& sender, const SpectrumPhy& receiver);

    /// Applies the building's response to a signal that arrives now, after any chained loss, and
    /// hands it to the PHY.
    virtual void Deliver(const Ptr<SpectrumSignalParameters>& params,
                         const Ptr<SpectrumPhy>& receiver);

  private:
    class StandIn;
    class Filter;

    /// Lets go of the PHYs and the model.
    void Release();

    /// Gives the end the PHY's AntennaModel as its pattern, if there is one.
    void FindPattern(const SpectrumPhy& phy, IndoorLink::End& end);

    Ptr<SiteSpecificPropagationLossModel> m_model;           //!< gives the channel values
    std::map<Ptr<SpectrumPhy>, Ptr<SpectrumPhy>> m_standIns; //!< by receiver
    std::map<Ptr<AntennaModel>, IndoorAntenna> m_patterns;   //!< each is sampled once
    bool m_used{false};
    bool m_awaitsSimulation{false}; //!< whether it is unused, and no longer in ns-3's ChannelList
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_INDOOR_SPECTRUM_CHANNEL_H
