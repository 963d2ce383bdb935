# A record with a list, which an mv-form loads and saves as JSON.
class RecipesController < ApplicationController
  wrap_parameters format: :json

  def new; end

  def show
    render json: Recipe.find(params[:id])
  end

  def create
    render json: Recipe.create!(recipe_params), status: :created
  end

  def update
    Recipe.find(params[:id]).update!(recipe_params)
    head :no_content
  end

  private

  def recipe_params
    params.require(:recipe).permit(:name, steps_attributes: %i[id _destroy text])
  end
end
