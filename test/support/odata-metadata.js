// A service with an alias, a base type, a type definition, and annotations both inside and outside their elements.
export const metadata = `<?xml version="1.0" encoding="utf-8"?>
<edmx:Edmx Version="4.0" xmlns:edmx="http://docs.oasis-open.org/odata/ns/edmx"><edmx:DataServices>
  <Schema Namespace="Shop.Model" Alias="self" xmlns="http://docs.oasis-open.org/odata/ns/edm">
    <TypeDefinition Name="Code" UnderlyingType="Edm.String"/>
    <EnumType Name="Size"><Member Name="Small"/><Member Name="Large"/></EnumType>
    <ComplexType Name="Address"><Property Name="since" Type="Edm.Date"/></ComplexType>
    <EntityType Name="Record">
      <Key><PropertyRef Name="code"/></Key>
      <Property Name="code" Type="self.Code" Nullable="false" MaxLength="40"/>
      <Property Name="version" Type="Edm.Int32" Nullable="false"/>
    </EntityType>
    <EntityType Name="Item" BaseType="self.Record">
      <Property Name="name" Type="Edm.String" Nullable="false" MaxLength="max"/>
      <Property Name="size" Type="Shop.Model.Size" Nullable="false"/>
      <Property Name="made" Type="Edm.DateTimeOffset" Nullable="false"/>
      <Property Name="photo" Type="Edm.Binary"/>
      <Property Name="address" Type="self.Address"/>
      <NavigationProperty Name="parts" Type="Collection(self.Part)"/>
    </EntityType>
    <EntityType Name="Part">
      <Key><PropertyRef Name="partId"/></Key>
      <Property Name="partId" Type="Edm.Guid" Nullable="false"/>
    </EntityType>
    <EntityContainer Name="Shop">
      <EntitySet Name="Items" EntityType="self.Item">
        <Annotation Term="Org.OData.Core.V1.OptimisticConcurrency">
          <Collection><PropertyPath>version</PropertyPath></Collection>
        </Annotation>
      </EntitySet>
    </EntityContainer>
    <Annotations Target="self.Item/made"><Annotation Term="Core.Computed"/></Annotations>
  </Schema>
</edmx:DataServices></edmx:Edmx>`;
