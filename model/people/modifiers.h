// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_MODIFIERS_H
#define INDOOR_CHANNEL_MODIFIERS_H

#include "../fading/diffuse-field.h"
#include "../fading/scatterers.h"
#include "passages.h"

#include <optional>

namespace ns3::indoorchannel
{

class Occupancy;

/// What doors and people do to a link at one instant. An array's antennas share it.
struct Modification
{
    /// The factors on a coherent path's amplitude.
    struct Factors
    {
        std::complex<float> doors{1};
        std::complex<float> bodies{1};
    };

    /// A body that scatters a path of its own.
    struct Scatterer
    {
        Body body;
        double passed; //!< the amplitude that walls leave it, on the way there and on
        uint32_t person;
    };

    /// The sums over the modified paths, weights included.
    struct Sums
    {
        std::complex<double> field;
        double before;    //!< their power as they were traced
        double withDoors; //!< with the doors as they stand
        double after;     //!< and with the people too
    };

    /// Applies the factors to a link's impulses, and appends the paths that bodies scatter.
    Sums Apply(const Link& link, std::vector<Impulse>& impulses) const;

    std::vector<std::pair<const PathSet*, std::vector<Factors>>> sets{};
    Factors sight{};
    std::vector<Scatterer> scatterers{};
    WeakPaths weak{};       //!< with the doors as they stand
    double diffuseShare{1}; //!< of the diffuse power, that bodies do not absorb

    /// What bodies scatter on ways that meet walls too, between isotropic antennas: its power, and
    /// its amplitude on each pair of the random field's waves.
    double stirredPower{0};
    Phasors stirring{};

    /// By end, the upper one first: the factors on the random fields' waves.
    std::optional<std::array<std::array<Phasors, 2>, 2>> shades{};
    double shadedShare{1}; //!< of those fields' power
};

/// Finds what doors and people do to traced paths. It traces none of those again. For one thread.
class Modifiers
{
  public:
    /// \param diffuse null if there is no such field
    Modifiers(std::shared_ptr<Occupancy> occupancy,
              LinkTracer& tracer,
              DiffuseField* diffuse,
              std::size_t budget);

    /// \param paths with their vertices
    Modification Find(const Link& link, const LinkPaths& paths, const Scatterers& field);

    /// The same without the people's bodies.
    Modification FindDoors(const Link& link, const LinkPaths& paths);

    /// \return whether a door is wide open, at the time of the last link
    bool IsOpen(const tracer::DoorHit& hit, double time)
    {
        return hit.leaf >= 0 && GetFactor({hit.leaf, 0, 1}, time) == 1.0F;
    }

    /// \return the factor of a door as it stands, at the time of the last link
    std::complex<float> GetFactor(const tracer::DoorHit& hit, double time);

    bool HasPeople() const;

    /// To be called when the random or the diffuse field is another.
    void ForgetFields()
    {
        m_turns.clear();
        m_passages.Clear();
    }

  private:
    /// The phases that a body gives the waves that it scatters and diffracts, which all the links
    /// of an instant share.
    struct Turns
    {
        CacheKey<5> key{};
        std::array<Phasors, 2> phases{};
    };

    /// \return from 0 for a shut door to 1 for an open one
    double GetOpenness(const Doors::Leaf& leaf, double time);

    /// \param powers that a body scatters in all directions, and that it diffracts forwards
    void Stir(const Scatterers& field,
              double frequency,
              std::size_t person,
              const Body& body,
              std::array<double, 2> powers,
              Modification& modification);
    void CastShadows(const Link& link, const LinkPaths& paths, Modification& modification);
    void AddNearBodies(const Link& link, const Scatterers& field, Modification& modification);

    std::shared_ptr<Occupancy> m_occupancy;
    LinkTracer& m_tracer;
    DiffuseField* m_diffuse;
    Passages m_passages;
    std::vector<std::optional<double>> m_openness; //!< by leaf, for the link in hand
    std::vector<Turns> m_turns;                    //!< by person
    bool m_warned{false};
};

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_MODIFIERS_H
