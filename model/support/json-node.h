// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_JSON_NODE_H
#define INDOOR_CHANNEL_JSON_NODE_H

#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

namespace ns3::indoorchannel
{

/// A JSON value and its path in the document. A failed access throws IndoorChannelError with that.
class JsonNode
{
  public:
    /// \param text JSON, in which comments and trailing commas are allowed and repeated keys are
    /// not
    explicit JsonNode(const std::string& text);

    /// \return where this value is, such as "storeys[0].height"
    std::string GetPlace() const;

    /// \return the message, after this value's place
    std::string At(const std::string& message) const;

    /// Throws the message, with the place.
    [[noreturn]] void Fail(const std::string& message) const;

    /// \return whether this is an object
    bool IsObject() const;

    /// \return whether this is a string
    bool IsText() const;

    /// \return an object's member, unless it is absent or null
    std::optional<JsonNode> Find(const std::string& key) const;

    /// \return an object's member, which must be there
    JsonNode Get(const std::string& key) const;

    /// \return an object's keys
    std::vector<std::string> GetKeys() const;

    /// \return an array's length
    std::size_t GetSize() const;

    /// \return an array's element
    JsonNode GetItem(std::size_t index) const;

    /// \return a number, quoted or not
    double GetNumber() const;

    /// \return a truth value, quoted or not
    bool GetBool() const;

    /// \return a string, or a number as text
    std::string GetText() const;

  private:
    JsonNode(const JsonNode& parent, const nlohmann::json& value, std::string place);

    /// Fails unless the value is of the kind that is named.
    void Expect(bool isRight, const std::string& kind) const;

    std::shared_ptr<const nlohmann::json> m_value; //!< shares ownership of the whole document
    std::string m_place;                           //!< empty at the top
};

/// \return the text as a JSON string
std::string ToJson(const std::string& text);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_JSON_NODE_H
