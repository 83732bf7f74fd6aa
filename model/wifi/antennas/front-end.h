// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_FRONT_END_H
#define INDOOR_CHANNEL_FRONT_END_H

#include "../../link/impairments.h"
#include "../../radio/radio-profile.h"
#include "../../support/describe-device.h"
#include "../access/phy-access.h"
#include "pair-channels.h"

#include <optional>
#include <vector>

namespace ns3::indoorchannel
{

/// A WifiPhy's antennas and settings: what its sending and its receiving share.
class FrontEnd : public AntennaDiversity
{
  public:
    static TypeId GetTypeId();

    /// \throws IndoorChannelError if so many antennas cannot serve the PHY's streams
    static void Check(const WifiPhy& phy, std::size_t antennas, bool perTone);

    /// Gives it other antennas than the PHY's attribute does; see AntennaArray::Set.
    void SetAntennas(std::vector<DiversityAntenna> antennas, bool linear);

    /// \return whether SetAntennas was called
    bool HasOwnAntennas() const
    {
        return m_ownAntennas;
    }

    void SetProfile(const RadioProfile& profile);

    /// \return nothing for ns-3's own radio
    const std::optional<RadioProfile>& GetProfile() const
    {
        return m_profile;
    }

    /// \return what this radio's receiver and that sender's amplifier take from a frame
    Impairments GetImpairments(const FrontEnd& sender, WifiMode mode) const;

    /// \return whether its device has not been disposed of
    bool IsAlive() const
    {
        return m_phy != nullptr;
    }

    WifiPhy& GetPhy() const
    {
        NS_ASSERT_MSG(m_phy, "the radio's device has been disposed of");
        return *m_phy;
    }

    const SiteSpecificPropagationLossModel& GetModel() const
    {
        return *m_model;
    }

    /// \return whether the model's Receiver attribute was per-tone at the last GetArray
    bool JudgesEachTone() const
    {
        return m_perTone;
    }

    /// \return the antennas as they stand now
    const AntennaArray& GetArray();

    /// \return the PHY's newest kind of OFDM modes, for one stream, from the most robust up
    const std::vector<WifiMode>& GetModes() const
    {
        return m_modes;
    }

    using AntennaDiversity::m_beamforming;
    using AntennaDiversity::m_channelStateTrace;
    using AntennaDiversity::m_combining;
    using AntennaDiversity::m_frameLossTrace;
    using AntennaDiversity::m_idealNulling;
    using AntennaDiversity::m_receptionTrace;
    using AntennaDiversity::m_soundingAge;
    using AntennaDiversity::m_transmitAntenna;

  protected:
    FrontEnd(Ptr<WifiPhy> phy, Ptr<SiteSpecificPropagationLossModel> model);

    void DoDispose() override;

    /// The antennas or the Receiver attribute have changed, so what was heard is of no use.
    virtual void ForgetSignals() = 0;

  private:
    /// Sets the array up, at first use or after a change of settings.
    void Start();

    /// The sink of the node's CourseChange.
    void NotifyCourseChange(Ptr<const MobilityModel> mobility);

    WifiPhy* m_phy; //!< lives as long as its aggregate; null once disposed of
    Ptr<SiteSpecificPropagationLossModel> m_model;
    std::optional<RadioProfile> m_profile;
    std::array<double, 14> m_txDistortion{}; //!< squared EVM, by MCS
    Impairments m_rxImpairments;
    AntennaArray m_array;
    bool m_ownAntennas{false};
    bool m_perTone{true};
    bool m_started{false};
    bool m_followsCourse{false};
    std::vector<WifiMode> m_modes;
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_FRONT_END_H
