// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_RECEPTION_H
#define INDOOR_CHANNEL_RECEPTION_H

#include "../link/tone-sinr.h"
#include "ledger.h"

#include <utility>

namespace ns3::indoorchannel
{

/// \return the weights by which a receiver gets one of so many streams that a frame has on a tone
Weighting ChooseWeighting(Combining scheme, std::size_t streams);

/// The reception of a frame's headers, or of one user's payload: its SINR on each tone over time.
class Reception
{
  public:
    /// What is received, and how.
    struct Setup
    {
        const Transmission::User* user; //!< null for the headers
        Span band;
        double noise;      //!< W in the band
        bool idealNulling; //!< whether MMSE's weights follow the interference
    };

    /// \param wanted one of the ledger's signals, which has a frame
    Reception(const Ledger& ledger, const Signal& wanted, const Setup& setup);

    /// \return the instants strictly between the two at which the interference changes, in order
    std::vector<Time> FindChanges(const Time& from, const Time& to) const;

    /// \return on each of GetTones for the first stream, then for the second, ...
    const std::vector<float>& GetSinrs(const Time& at);

    double GetEffectiveSinr(const Time& at, const Mcs& mcs);

    /// \return GetEffectiveSinr over what it would be if no other frame were on the air
    double GetInterferenceLoss(const Time& at, const Mcs& mcs);

    /// \return the passband's tones that carry the signal
    const std::vector<uint32_t>& GetTones() const
    {
        return m_tones;
    }

    const Signal& GetWanted() const
    {
        return m_wanted;
    }

  private:
    /// Another signal, as it was sent at some instant.
    struct Interferer
    {
        uint64_t id;
        bool steered;
        bool trained; //!< whether the weights were set while it was on the air
        bool present;

        bool operator==(const Interferer& other) const;
    };

    /// \return whether a signal carries the same bits as the wanted one, and so adds to it
    bool IsCopy(const Signal& arrival) const;

    bool Interferes(const Signal& arrival) const;

    std::vector<Interferer> FindInterferers(const Time& at) const;

    /// \return the signal's power over the noise in the band, but for the wanted frame's holes
    double GetSnrInBand(const Signal& signal) const;

    /// \return the signal's power over the noise on each tone, were the channel 1
    std::vector<double> SpreadWanted(const Signal& signal) const;

    /// \return the same, or nothing if the interferer has no power in the band
    std::vector<double> SpreadInterferer(const Signal& signal) const;

    /// \return the SINRs of the wanted signal, or of one of its copies
    std::vector<float> Combine(const Signal& signal,
                               const std::vector<Interferer>& interferers) const;

    /// \return the sum of that over the copies
    std::vector<float> Combine(const std::vector<Interferer>& interferers) const;

    const Ledger& m_ledger;
    Signal m_wanted; //!< a copy, since the ledger forgets
    Setup m_setup;
    Time m_trained; //!< when the weights are set
    std::vector<uint32_t> m_tones;
    std::vector<Span> m_holes;             //!< those of the wanted frame that lie in the band
    std::vector<Interferer> m_interferers; //!< those that m_sinrs were found with
    std::vector<float> m_sinrs;
    Mcs m_mcs{};            //!< that m_effective was found for
    double m_effective{-1}; //!< negative if it was not
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_RECEPTION_H
