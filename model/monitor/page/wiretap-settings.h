// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_SETTINGS_H
#define WIRETAP_SETTINGS_H

#include "wiretap-attribute-text.h"
#include "wiretap-value-groups.h"

#include <set>

namespace ns3::wiretap
{

class Medium;

/**
 * What a paper must state of a run: the models in use, all of the module's attributes, and those of
 * ns-3 that differ from their TypeIds' original defaults. Equal values on many nodes are one entry.
 */
class Settings
{
  public:
    /// Reads the defaults and all that the nodes and the channels lead to, and adds what is new.
    void Read();

    /// @return all that has been read
    Json Write() const;

  private:
    /// An attribute that a TypeId has or inherits.
    struct Attribute
    {
        TypeId::AttributeInformation info; ///< As it was declared
        Ptr<AttributeValue> value;         ///< Where it is read to
        bool isPointer;                    ///< Whether it points to an object
        bool isSetting;                    ///< Whether a script can set it, and it is no identity
        std::string initial;               ///< The original default of a setting
    };

    /// One attribute of one type.
    struct Row
    {
        std::string initial; ///< The default
        std::string help;    ///< What it means
        ValueGroups values;  ///< What it was found to be
    };

    /// @return a type's attributes
    const std::vector<Attribute>& ListAttributes(TypeId type);

    /// Reads an object and its parts. The recipe by which it is made by default sets the defaults.
    void Visit(Ptr<const Object> object, const Recipe& recipe = {});

    /// Reads a pointer, and the part that it points to.
    void VisitPart(const std::string& owner, const Attribute& attribute, Ptr<const Object> part);

    /// Reads the fading models that single pairs of radios have, and to which no attribute leads.
    void VisitLinkModels(Medium& medium);

    /// Notes an object's type, if it is of a kind that a paper names.
    void NoteModel(const Object& object);

    /// @return a random variable with its parameters, and whether it is not the recipe's
    std::pair<std::string, bool> DescribeRandom(const Object& random, const Recipe& recipe);

    /// Notes an attribute's value, if it is changed or the module's.
    void Note(const std::string& owner,
              const Attribute& attribute,
              const std::string& initial,
              const std::string& text,
              bool isChanged);

    /// Notes what Config::SetDefault changed, unless live objects have told of that attribute.
    void ReadDefaults();

    std::map<TypeId, std::vector<Attribute>> m_attributes;     ///< See ListAttributes()
    std::map<std::pair<std::string, std::string>, Row> m_rows; ///< By type and attribute
    std::map<std::string, ValueGroups> m_models;               ///< By kind
    std::set<const AttributeAccessor*> m_found; ///< The attributes that live objects have told of
    std::set<const Object*> m_visited;          ///< Of the present node or channel
    uint32_t m_node{0};                         ///< The present node, or NO_NODE
    std::vector<Time> m_times;                  ///< When Read() was called
};

} // namespace ns3::wiretap

#endif // WIRETAP_SETTINGS_H
